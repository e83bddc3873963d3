# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, pausing normal -> retrying normal: delete 11W.output=ok"
layout: train-starting
field: manual
steps:
  - set: {1: open, A.code: on}
  - set: {11W.output: lost}
  - wait: 14s
  - expect: {1.motor: off}
