# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, timing -> locked: delete Tower.2=reverse"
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
  Tower.2: unknown
  Tower.10: unknown
  S_DERAIL: unknown
  N_DERAIL: unknown
  E_X: unknown
  E_E: unknown
  E_DERAIL: unknown
  DRAW.locked: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - set: {EH.output: lost, Tower.8: normal}
  - {vacate: E_X, set: {Tower.5: normal}}
  - set: {Tower.2: normal, Tower.7: reverse}
  - set: {Tower.3: reverse}
  - wait: 5.001s
  - set: {N_DERAIL: normal}
  - {occupy: E_A, set: {DRAW: normal, E_DERAIL: reverse, S_DERAIL: normal, Tower.2: reverse}}
  - set: {Tower.2: normal}
  - set: {Tower.2: reverse}
  - set: {Tower.2: unknown}
  - set: {EH.output: ok, S_DERAIL: open}
  - wait: 2min
  - expect: {S_DERAIL.motor: normal}
