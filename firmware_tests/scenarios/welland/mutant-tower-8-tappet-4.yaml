# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.tappet, normal -> reverse: delete DRAW.locked=off"
layout: welland
field: manual
state:
  Tower.9: unknown
  Tower.7: unknown
  Tower.5: unknown
  Tower.3: unknown
  Tower.2: unknown
  Tower.10: unknown
steps:
  - set: {DRAW.locked: on, Tower.8: reverse}
  - expect: {Tower.7.lock: free}
