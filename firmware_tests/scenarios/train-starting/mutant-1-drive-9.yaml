# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1.drive, out normal -> moving normal: delete !A.restart=over"
layout: train-starting
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {A.code: on}
  - set: {1: open}
  - expect: {1.motor: off}
