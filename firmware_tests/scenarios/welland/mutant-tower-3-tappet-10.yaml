# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, unset -> reverse: delete Tower.8.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  Tower.restart: over
  Tower.9: unknown
  Tower.8: unknown
  Tower.7: unknown
  Tower.6: unknown
  Tower.5: unknown
  Tower.4: unknown
  Tower.3: unknown
  E_DERAIL: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {Tower.5: normal}
  - set: {Tower.3: reverse, Tower.7: reverse}
  - expect: {Tower.3.lock: locked}
