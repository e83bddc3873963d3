# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.line, clear -> following: invert A1E.line=clear"
layout: single-track
field: manual
steps:
  - occupy: ASH_E
  - occupy: ASH_OS
  - vacate: ASH_OS
  - occupy: A1
  - wait: 5.001s
  - occupy: ASH_OS
  - vacate: A1
  - wait: 5.001s
  - expect: {A2W: stop-and-proceed}
