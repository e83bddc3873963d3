# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with LADDER.route, locked westward -> free: delete 11W.lock=locked/passed/dropping/timing"
layout: train-starting
field: manual
steps:
  - set: {11W-To the North River: on}
  - set: {1: reverse}
  - set: {11W.cancel: on}
  - expect: {1.motor: normal}
