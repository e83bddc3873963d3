# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with LADDER.route, locked westward -> free: delete LADDER.repeater=clear"
layout: train-starting
field: manual
steps:
  - set: {11W-To the North River: on}
  - set: {LADDER: unknown}
  - set: {A.code: on}
  - set: {12W.conductor: on}
  - set: {1: reverse}
  - occupy: TK12
  - set: {12W-To the North River: on}
  - set: {1.selector: hand}
  - set: {12W.acknowledge: on}
  - set: {A.code: off}
  - set: {12W.call-on: on}
  - set: {1.selector: power}
  - expect: {12W: stop}
