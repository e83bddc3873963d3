# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.call, any -> normal: delete Tower.7.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  Tower.restart: over
  Tower.8: reverse
  Tower.7: reverse
  GN.output: unknown
  E_X: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - set: {Tower.8: normal}
  - vacate: [E_X, W_X]
  - wait: 5.001s
  - expect: {DRAW.motor: off}
