# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ED, any -> white: delete Tower.1.tappet=reverse/fouled reverse"
layout: welland
field: manual
steps:
  - set: {DRAW.locked: on}
  - set: {Tower.1: reverse}
  - set: {E_DERAIL: reverse}
  - set: {Tower.7: reverse}
  - set: {Tower.3: reverse}
  - set: {Tower.2: reverse}
  - expect: {ED: green}
