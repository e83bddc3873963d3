# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with LADDER.route, lost westward -> timing westward: delete 11W.cancel=on"
layout: train-starting
field: manual
steps:
  - set: {11W-To the North River: on}
  - occupy: LADDER
  - vacate: LADDER
  - wait: 5.001s
  - set: {11W.cancel: on}
  - wait: 2min
  - set: {12W-To the North River: on}
  - expect: {1.motor: reverse}
