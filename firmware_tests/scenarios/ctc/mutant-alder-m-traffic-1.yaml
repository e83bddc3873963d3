# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ALDER_M.traffic, east -> none: delete ALDER_M.repeater=clear"
layout: ctc
field: manual
state:
  SW1.block: on
  PADLOCK: out
steps:
  - {occupy: [A, ALDER_M], set: {4L-2LA: on, 4L.call-on: on}}
  - expect: {ALDER_M.traffic: east}
