# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 4RB.route, none -> 4RB-12E: delete !UNLOCK=unlock"
layout: ctc
field: manual
state:
  PADLOCK: out
  ALDER_S.traffic: west
  ALDER_M.traffic: west
  6LB.block: on
  6LA.block: on
steps:
  - set: {4RA-12E: on}
  - set: {4RA.block: on, 4RB-12E: on, UNLOCK: unlock}
  - expect: {SW3.motor: normal}
