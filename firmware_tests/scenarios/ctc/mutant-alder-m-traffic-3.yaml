# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ALDER_M.traffic, west -> none: delete East Alder.restart=over"
layout: ctc
field: manual
state:
  ALDER_M.traffic: west
  ALDER_S.traffic: none
  BIRCH_M.traffic: none
  BIRCH_S.traffic: none
  East Alder.restart: held
  PADLOCK: unknown
  SW1.selector: unknown
  SW3.selector: unknown
  TRAFFIC: west
steps:
  - {occupy: [ALDER_M, WA], set: {2: east, SW1.selector: power, West Alder.code: on}}
  - {vacate: ALDER_M, set: {2R.call-on: on}}
  - wait: 5.001s
  - expect: {ALDER_M.traffic: west}
