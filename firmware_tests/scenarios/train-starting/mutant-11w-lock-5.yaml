# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.lock, timing -> locked: delete 1.lever=normal"
layout: train-starting
start: cold
field: manual
state:
  TUBE: unknown
  TK11: unknown
  LADDER: unknown
  A.restart: over
  12W.block: on
  1.block: on
steps:
  - wait: 0s
  - set: {A.code: on}
  - vacate: LADDER
  - wait: 5.001s
  - {vacate: TUBE, set: {1.lever: reverse, 11W-To the North River: on, 11W.lever: west}}
  - set: {11W-To the North River: off}
  - set: {11W.cancel: on}
  - set: {11W.cancel: off}
  - set: {12W.block: off}
  - wait: 2min
  - set: {1: reverse}
  - set: {1.selector: hand}
  - set: {1.selector: power}
  - set: {12W.conductor: on}
  - occupy: TK12
  - set: {12W.acknowledge: on}
  - expect: {12W: clear-slow-speed}
