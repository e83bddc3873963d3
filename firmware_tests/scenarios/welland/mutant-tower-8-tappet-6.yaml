# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.tappet, unset -> reverse: delete DRAW.locked=off"
layout: welland
start: cold
field: manual
state:
  Tower.restart: over
  Tower.8: reverse
  Tower.5: unknown
  Tower.2: unknown
  Tower.10: unknown
  S_DERAIL: unknown
  N_DERAIL: unknown
  EH.output: unknown
  DRAW.locked: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {Tower.8: normal}
  - expect: {Tower.7.lock: free}
