# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.tappet, normal -> reverse: delete Tower.8.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  W_DERAIL: unknown
  Tower.restart: over
  Tower.8: unknown
  Tower.7: unknown
  Tower.5: unknown
  Tower.2: unknown
  Tower.10: unknown
  E_DERAIL: unknown
steps:
  - wait: 0s
  - vacate: W_X
  - wait: 5.001s
  - set: {Tower.7: normal}
  - set: {Tower.7: reverse}
  - expect: {Tower.7.lock: locked}
