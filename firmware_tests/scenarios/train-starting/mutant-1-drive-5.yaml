# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, out normal -> moving normal: invert 11W.route=11W-To the North River"
layout: train-starting
field: manual
steps:
  - set: {1: open}
  - expect: {1.motor: off}
