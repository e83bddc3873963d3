# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.line, clear -> following: delete A1.repeater=clear"
layout: single-track
field: manual
steps:
  - occupy: [A1, ASH_E, ASH_OS]
  - vacate: A1
  - wait: 5.001s
  - expect: {A2W: approach}
