# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 4RA.route, none -> 4RA-12E: delete 6LA.route=6LA-21W"
layout: ctc
start: cold
field: manual
state:
  West Birch.restart: over
  West Alder.restart: over
  TRAFFIC: west
  SW5.selector: hand
  SW5.block: on
  SW3: unknown
  Mill.restart: over
  East Alder.restart: over
  ALDER_S.traffic: east
  ALDER_S: unknown
  ALDER_M.traffic: east
  A: unknown
  6LB.output: unknown
  6LB.block: on
  4RB.block: on
  3T: unknown
  2R.output: unknown
  2LB.output: unknown
  2LA.output: unknown
  22E.output: unknown
  21W.output: unknown
  12E.output: unknown
steps:
  - wait: 0s
  - {vacate: 3T, set: {SW5.selector: power}}
  - {occupy: ALDER_M, set: {4RA.call-on: on, SW5: reverse}}
  - set: {4RA-12E: on, 6LA.call-on: on}
  - {occupy: [A, BIRCH_M], set: {6LA-21W: on, SW3: normal}}
  - set: {4L-2LB: on}
  - vacate: ALDER_S
  - wait: 5.001s
  - expect: {ALDER_S.traffic: west}
