# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with MILL.release, waiting/timing -> released: invert B.repeater=occupied"
layout: ctc
field: manual
state:
  ALDER_M.traffic: none
  ALDER_S.traffic: none
  BIRCH_M.traffic: none
  BIRCH_S.traffic: none
  East Birch.restart: held
  PADLOCK: unknown
  SW1.selector: hand
  SW7.selector: hand
  West Birch.restart: held
steps:
  - {occupy: B, set: {4: east, East Alder.code: on}}
  - set: {RESTART.waive: on, UNLOCK: unlock}
  - vacate: B
  - wait: 5.001s
  - expect: {IND: stop}
