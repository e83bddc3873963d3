# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, pausing normal -> failed normal: invert 1.call=normal"
layout: train-starting
field: manual
steps:
  - set: {1: reverse, A.code: on}
  - set: {1.block: on}
  - wait: 14s
  - set: {1.block: off}
  - expect: {1.motor: off}
