# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.drive, out normal -> moving normal: delete Tower.8.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  Tower.restart: over
  Tower.8: unknown
  GN.output: unknown
  E_X: unknown
steps:
  - wait: 0s
  - {vacate: [E_X, W_X], set: {DRAW: reverse}}
  - wait: 5.001s
  - expect: {DRAW.motor: off}
