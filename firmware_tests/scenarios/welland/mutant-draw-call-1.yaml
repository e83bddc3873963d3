# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.call, any -> normal: delete Tower.8.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  W_DERAIL: unknown
  W_B: unknown
  Tower.restart: over
  Tower.8: reverse
  Tower.7: unknown
  Tower.3: reverse
  Tower.2: unknown
  Tower.10: unknown
  S_DERAIL: unknown
  N_DERAIL: unknown
  GT_X: unknown
  GN.output: unknown
  E_DERAIL: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - vacate: W_X
  - wait: 5.001s
  - set: {Tower.7: normal}
  - expect: {DRAW.motor: off}
