# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.lock, idle -> released: delete !11W.block=off"
layout: train-starting
start: cold
field: manual
state:
  A.restart: over
  1.block: on
steps:
  - wait: 0s
  - set: {1: open, 11W-To the North River: on, 12W-To the North River: on}
  - wait: 5.001s
  - set: {11W.block: on}
  - set: {12W.conductor: on}
  - occupy: TK12
  - set: {1.selector: hand}
  - set: {1.selector: power}
  - set: {1: reverse}
  - set: {12W.acknowledge: on}
  - expect: {12W: clear-slow-speed}
