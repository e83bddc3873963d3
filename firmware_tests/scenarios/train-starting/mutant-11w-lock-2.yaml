# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.lock, idle -> locked: delete 1.call=normal"
layout: train-starting
field: manual
steps:
  - set: {11W-To the North River: on}
  - set: {12W-To the North River: on}
  - set: {11W.cancel: on}
  - set: {11W.cancel: off}
  - set: {12W.block: on}
  - expect: {1.motor: normal}
