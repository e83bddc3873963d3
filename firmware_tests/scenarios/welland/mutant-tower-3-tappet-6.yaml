# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, reverse -> normal: invert Tower.8.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  W_DERAIL: unknown
  Tower.restart: over
  Tower.9: unknown
  Tower.7: unknown
  Tower.3: unknown
  DRAW.locked: unknown
steps:
  - wait: 0s
  - set: {GS.output: lost}
  - wait: 5.001s
  - set: {Tower.7: reverse}
  - set: {Tower.3: reverse}
  - set: {Tower.2: reverse}
  - set: {Tower.3: normal}
  - expect: {Tower.3.lock: locked}
