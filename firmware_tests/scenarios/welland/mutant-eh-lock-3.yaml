# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, timing -> locked: delete EH.taken=off"
layout: welland
field: manual
state:
  Tower.10: reverse
  Tower.2: unknown
  Tower.3: unknown
  Tower.5: unknown
  Tower.7: reverse
  Tower.9: unknown
steps:
  - {occupy: E_E, set: {E_DERAIL: reverse, Tower.3: reverse}}
  - set: {Tower.2: reverse}
  - {occupy: [E_STN, E_X], set: {EH.output: lost}}
  - {vacate: E_X, set: {EH.output: ok, E_DERAIL: normal}}
  - wait: 2min
  - expect: {E_DERAIL.motor: reverse}
