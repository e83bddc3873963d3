# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, reverse -> normal: delete !EH.route=EH-To Montrose"
layout: welland
start: cold
field: manual
state:
  W_DERAIL: unknown
  Tower.restart: over
  Tower.9: unknown
  Tower.8: unknown
  Tower.7: unknown
  Tower.6: unknown
  Tower.4: unknown
  Tower.3: unknown
  Tower.2: unknown
  Tower.10: unknown
  S_DERAIL: unknown
  N_DERAIL: unknown
  GT_S: unknown
  GT_N: unknown
  E_DERAIL: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - set: {Tower.2: normal}
  - set: {Tower.3: reverse}
  - set: {DRAW: normal, Tower.7: reverse, Tower.8: normal}
  - wait: 5.001s
  - set: {Tower.2: reverse}
  - set: {Tower.2: normal, Tower.3: normal}
  - expect: {Tower.2.lock: free}
