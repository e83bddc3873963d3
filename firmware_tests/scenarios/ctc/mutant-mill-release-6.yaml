# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with MILL.release, waiting -> timing: invert B.repeater=occupied"
layout: ctc
field: manual
state:
  TRAFFIC: none
  SW5.selector: unknown
  SW5.block: unknown
  SW3.selector: hand
  PADLOCK: out
  6LB.block: on
steps:
  - set: {12E.output: lost}
  - set: {SW3.selector: power}
  - set: {4RA-12E: on}
  - {occupy: B, set: {UNLOCK: unlock}}
  - vacate: B
  - wait: 5.001s
  - set: {12E.output: ok}
  - wait: 4min
  - expect: {LOCK: unlocked}
