# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, out normal -> moving normal: delete !1.block=off"
layout: train-starting
field: manual
steps:
  - set: {A.code: on}
  - set: {1.block: on}
  - set: {1: reverse}
  - expect: {1.motor: off}
