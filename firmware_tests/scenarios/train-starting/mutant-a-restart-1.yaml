# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A.restart, held -> timing: delete 11W.output=ok"
layout: train-starting
start: cold
field: manual
steps:
  - wait: 0s
  - set: {11W.output: lost}
  - expect: {1.motor: normal}
