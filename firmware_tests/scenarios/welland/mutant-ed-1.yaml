# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ED, any -> white: delete Tower.1=reverse"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  Tower.9: unknown
  Tower.8: unknown
  Tower.7: unknown
  Tower.6: unknown
  Tower.4: unknown
  Tower.3: unknown
  Tower.2: unknown
  Tower.10: unknown
  Tower.1: unknown
  S_DERAIL: unknown
  N_DERAIL: unknown
  GT_X: unknown
  E_X: unknown
  E_STN: unknown
  E_E: unknown
  E_DERAIL: unknown
  EH.output: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - set: {EH.output: ok}
  - {vacate: [E_E, E_X, GT_X, W_X], set: {N_DERAIL: normal, S_DERAIL: normal, Tower.1: normal, Tower.2: normal}}
  - set: {Tower.7: reverse}
  - set: {DRAW.locked: on}
  - wait: 2min
  - set: {E_DERAIL: reverse, Tower.3: reverse}
  - set: {Tower.8: normal}
  - set: {DRAW: normal, Tower.2: reverse}
  - set: {Tower.1: reverse}
  - set: {Tower.1: unknown}
  - expect: {ED: green}
