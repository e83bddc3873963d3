# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.tappet, unset -> reverse: delete Tower.7.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  W_DERAIL: unknown
  Tower.restart: over
  Tower.8: reverse
  Tower.7: unknown
  Tower.5: unknown
  Tower.2: unknown
  Tower.10: unknown
  N_DERAIL: unknown
  GN.output: unknown
  E_DERAIL: unknown
steps:
  - wait: 0s
  - vacate: W_X
  - wait: 5.001s
  - set: {Tower.5: normal}
  - set: {Tower.7: reverse}
  - set: {Tower.8: normal}
  - expect: {Tower.3.lock: free}
