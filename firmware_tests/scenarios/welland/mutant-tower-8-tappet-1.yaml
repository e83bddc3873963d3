# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.tappet, normal -> reverse: delete Tower.3.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  W_DERAIL: unknown
  Tower.restart: over
  Tower.8: unknown
  Tower.5: unknown
  Tower.3: unknown
  Tower.2: unknown
  Tower.10: unknown
steps:
  - wait: 0s
  - {vacate: W_X, set: {Tower.8: normal}}
  - wait: 5.001s
  - set: {Tower.8: reverse}
  - expect: {Tower.7.lock: free}
