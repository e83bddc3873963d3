# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ALDER_M.traffic, west -> none: delete ALDER_M.repeater=clear"
layout: ctc
field: manual
state:
  SW1.block: on
  PADLOCK: out
  ALDER_S.block: on
  ALDER_M.traffic: west
  4RB.block: on
  4RA.block: on
  4L.block: on
steps:
  - {occupy: [ALDER_M, WA], set: {2R-4RA: on, 2R.call-on: on}}
  - expect: {ALDER_M.traffic: west}
