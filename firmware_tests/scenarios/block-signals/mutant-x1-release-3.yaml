# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with X1.release, waiting -> timing: delete X1=reverse"
layout: block-signals
field: manual
steps:
  - set: {X1: reverse}
  - set: {X1: open}
  - expect: {E2.order: green}
