# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ALDER_M.traffic, none -> east: delete East Alder.restart=over"
layout: ctc
field: manual
state:
  ALDER_M.traffic: none
  ALDER_S.traffic: none
  BIRCH_M.traffic: none
  BIRCH_S.traffic: none
  East Alder.restart: held
  SW1.selector: unknown
  SW3.selector: unknown
  SW5.selector: hand
  TRAFFIC: none
steps:
  - {occupy: [ALDER_M, WA], set: {2: east, 2R.call-on: on, SW1.selector: power, West Alder.code: on}}
  - vacate: ALDER_M
  - wait: 5.001s
  - expect: {ALDER_M.traffic: none}
