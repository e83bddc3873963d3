# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A.restart, timing -> held: delete 11W.output=ok"
layout: train-starting
start: cold
field: manual
steps:
  - wait: 0s
  - set: {11W.output: lost}
  - wait: 5.001s
  - set: {11W.output: ok}
  - set: {12W-To the North River: on}
  - wait: 1min54.999s
  - expect: {1.motor: normal}
