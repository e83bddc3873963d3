# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, out normal -> moving normal: invert !12W.route=12W-To the North River"
layout: train-starting
field: manual
steps:
  - set: {A.code: on}
  - set: {1: reverse}
  - expect: {1.motor: normal}
