# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.lock, any -> free: invert Tower.8.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  W_DERAIL: unknown
  Tower.restart: over
  Tower.9: unknown
  Tower.8: unknown
  Tower.7: unknown
  Tower.5: unknown
  Tower.4: unknown
  Tower.10: unknown
  S_DERAIL: unknown
  N_DERAIL: unknown
  GT_X: unknown
  GT_N: unknown
  GS.output: unknown
  E_E: unknown
  DRAW.locked: unknown
steps:
  - wait: 0s
  - set: {Tower.8: normal}
  - set: {N_DERAIL: normal, S_DERAIL: normal}
  - wait: 5.001s
  - set: {Tower.5: normal, Tower.7: reverse}
  - set: {Tower.3: reverse}
  - set: {Tower.2: reverse}
  - expect: {Tower.3.lock: locked}
