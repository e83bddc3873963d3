# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, unset -> normal: delete Tower.3=normal"
layout: welland
start: cold
field: manual
state:
  Tower.restart: over
  Tower.3: reverse
  E_X: unknown
  EH.output: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - expect: {Tower.5.lock: locked}
