# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, out normal -> moving normal: delete 11W.output=ok"
layout: train-starting
field: manual
steps:
  - set: {A.code: on}
  - set: {11W.output: lost}
  - set: {1: open}
  - expect: {1.motor: off}
