# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.lock, timing -> locked: invert 11W.lever=west"
layout: train-starting
field: manual
steps:
  - occupy: TK11
  - set: {A.code: on}
  - set: {11W.lever: west}
  - set: {1: reverse}
  - set: {11W.cancel: on}
  - set: {11W.cancel: off}
  - occupy: LADDER
  - vacate: LADDER
  - occupy: TUBE
  - wait: 5.001s
  - expect: {1.motor: normal}
