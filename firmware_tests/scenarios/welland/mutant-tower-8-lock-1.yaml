# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.lock, any -> free: delete Tower.3.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  W_DERAIL: unknown
  Tower.restart: over
  Tower.7: unknown
  Tower.3: reverse
  Tower.2: unknown
  Tower.10: unknown
  N_DERAIL: unknown
  E_X: unknown
  E_DERAIL: unknown
  DRAW.locked: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - vacate: [E_X, W_X]
  - wait: 5.001s
  - set: {DRAW.locked: off}
  - set: {Tower.7: normal}
  - expect: {Tower.8.lock: locked}
