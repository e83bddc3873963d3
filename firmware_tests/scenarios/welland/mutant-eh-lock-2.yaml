# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, timing -> locked: invert Tower.2.tappet=reverse/fouled reverse"
layout: welland
field: manual
state:
  Tower.10: reverse
  Tower.2: unknown
  Tower.3: unknown
  Tower.4: reverse
  Tower.6: reverse
  Tower.7: reverse
  Tower.9: reverse
steps:
  - {occupy: E_STN, set: {E_DERAIL: reverse, Tower.3: reverse}}
  - {vacate: E_STN, set: {Tower.2: reverse}}
  - set: {Tower.2: normal}
  - wait: 5.001s
  - set: {Tower.2: reverse}
  - set: {Tower.2: normal}
  - expect: {Tower.3.lock: free}
