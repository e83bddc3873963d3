# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.2.tappet, normal -> reverse: delete Tower.8.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  Tower.restart: over
  Tower.8: unknown
  Tower.7: reverse
  Tower.3: reverse
  EH.output: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - set: {E_DERAIL: reverse}
  - set: {Tower.2: reverse}
  - expect: {Tower.1.lock: locked}
