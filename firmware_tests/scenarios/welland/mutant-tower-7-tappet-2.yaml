# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.tappet, unset -> normal: delete W_X.repeater=clear"
layout: welland
start: cold
field: manual
state:
  W_X: unknown
  Tower.restart: over
  Tower.7: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {Tower.7: normal}
  - expect: {Tower.7.lock: locked}
