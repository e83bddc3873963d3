# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A2W, any -> approach: delete ASH_SW=normal/open"
layout: single-track
start: cold
field: manual
state:
  ASH_OS: unknown
steps:
  - wait: 0s
  - vacate: ASH_OS
  - occupy: A1
  - wait: 5.001s
  - vacate: A1
  - occupy: ASH_OS
  - wait: 5.001s
  - set: {ASH_SW: reverse}
  - expect: {A2W: stop-and-proceed}
