# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.call, any -> normal: delete DRAW.locked=off"
layout: welland
start: cold
field: manual
state:
  Tower.restart: over
  Tower.8: reverse
  Tower.7: unknown
  DRAW.locked: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - set: {Tower.8: normal}
  - wait: 5.001s
  - set: {Tower.7: normal}
  - expect: {DRAW.motor: off}
