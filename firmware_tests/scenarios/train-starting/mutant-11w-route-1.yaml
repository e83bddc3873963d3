# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.route, none -> 11W-To the North River: delete 11W.cancel=on"
layout: train-starting
field: manual
steps:
  - set: {11W-To the North River: on}
  - set: {11W.cancel: on}
  - expect: {1.motor: normal}
