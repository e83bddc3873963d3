# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.lock, dropping -> released: delete 11W.output=ok"
layout: train-starting
field: manual
steps:
  - set: {A.code: on}
  - set: {11W.lever: west}
  - set: {11W.output: lost}
  - set: {11W.cancel: on}
  - set: {1.selector: hand}
  - set: {1: reverse}
  - set: {12W-To the North River: on}
  - set: {1.selector: power}
  - set: {1: open}
  - set: {11W.output: ok}
  - expect: {1.motor: reverse}
