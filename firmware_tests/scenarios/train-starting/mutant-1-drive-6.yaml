# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, out normal -> moving normal: delete 1.lever=normal"
layout: train-starting
start: cold
field: manual
state:
  A.restart: over
  11W.block: on
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {1: reverse, 1.lever: unknown, A.code: on}
  - expect: {1.motor: off}
