# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A.restart, timing -> over: delete RESTART.waive=on"
layout: train-starting
field: manual
state:
  A.restart: held
steps:
  - set: {1: reverse, RESTART.waive: on}
  - set: {11W-To the North River: on}
  - expect: {1.motor: normal}
