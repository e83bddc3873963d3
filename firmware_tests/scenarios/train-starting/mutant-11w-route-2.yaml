# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.route, none -> 11W-To the North River: delete 11W.output=ok"
layout: train-starting
start: cold
field: manual
state:
  A.restart: over
  1.block: unknown
  1: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {11W.output: lost}
  - set: {1.block: off, 11W.lever: west, A.code: on}
  - set: {1.lever: reverse}
  - set: {11W.output: ok}
  - expect: {1.motor: reverse}
