# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.lock, timing -> locked: delete !11W.block=off"
layout: train-starting
field: manual
steps:
  - set: {11W-To the North River: on}
  - occupy: TK11
  - set: {11W.block: on}
  - expect: {1.motor: normal}
