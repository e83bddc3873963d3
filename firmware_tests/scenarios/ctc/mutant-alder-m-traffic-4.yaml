# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ALDER_M.traffic, none -> east: delete ALDER_M.repeater=clear"
layout: ctc
field: manual
state:
  SW1.block: on
  PADLOCK: out
  ALDER_M.traffic: none
steps:
  - {occupy: [ALDER_M, WA], set: {2R-4RA: on, 2R.call-on: on}}
  - expect: {ALDER_M.traffic: none}
