# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, reverse -> normal: delete E_X.route=free"
layout: welland
field: manual
state:
  Tower.2: reverse
  Tower.3: unknown
  Tower.5: reverse
  Tower.7: reverse
  Tower.restart: held
steps:
  - set: {E_DERAIL: reverse}
  - wait: 2min
  - set: {Tower.3: reverse}
  - set: {Tower.2: normal}
  - set: {Tower.2: reverse}
  - occupy: E_X
  - set: {Tower.2: normal}
  - vacate: E_X
  - wait: 5.001s
  - set: {Tower.3: normal}
  - expect: {Tower.2.lock: free}
