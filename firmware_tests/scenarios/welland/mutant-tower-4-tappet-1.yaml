# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.4.tappet, normal -> reverse: invert Tower.9.tappet=normal/fouled normal"
layout: welland
field: manual
state:
  Tower.9: unknown
  Tower.7: unknown
  Tower.6: unknown
  Tower.5: unknown
  Tower.3: unknown
  Tower.2: unknown
  Tower.10: unknown
steps:
  - set: {Tower.5: reverse, Tower.6: reverse}
  - set: {Tower.4: reverse}
  - expect: {Tower.4.lock: locked}
