# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, failed normal -> out normal: invert 1.call=normal"
layout: train-starting
field: manual
steps:
  - set: {11W-To the North River: on}
  - set: {1: reverse}
  - set: {11W.block: on}
  - wait: 27s
  - set: {11W.block: off}
  - expect: {1.motor: normal}
