# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with X2.release, waiting -> timing: delete X2.bolt=drawn"
layout: block-signals
field: manual
steps:
  - set: {X2: open}
  - set: {X2.bolt: drawn}
  - set: {X2.bolt: bolted}
  - expect: {E2.order: green}
