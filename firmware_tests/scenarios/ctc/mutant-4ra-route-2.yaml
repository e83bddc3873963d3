# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 4RA.route, none -> 4RA-12E: delete MILL.release=idle"
layout: ctc
start: cold
field: manual
state:
  West Birch.restart: over
  West Alder.restart: over
  TRAFFIC: east
  SW5: unknown
  SW3.selector: hand
  Mill.restart: over
  MILL_DERAIL: unknown
  East Alder.restart: over
  C: unknown
  BIRCH_S: unknown
  BIRCH_M: unknown
  ALDER_S.traffic: east
  ALDER_S.block: on
  ALDER_S: unknown
  ALDER_M.traffic: east
  ALDER_M: unknown
  A.block: on
  6LA.block: on
  5T: unknown
  3T: unknown
  1T: unknown
  11W.output: unknown
steps:
  - wait: 0s
  - vacate: 3T
  - wait: 5.001s
  - set: {SW3.selector: power}
  - set: {4RA-12E: on}
  - set: {A.block: off, UNLOCK: unlock}
  - set: {SW3: open, UNLOCK: lock}
  - expect: {SW3.motor: off}
