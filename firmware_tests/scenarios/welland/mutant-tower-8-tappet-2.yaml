# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.tappet, unset -> reverse: delete Tower.3.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
state:
  Tower.restart: over
  Tower.8: reverse
  Tower.5: reverse
  Tower.3: unknown
  EH.output: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - expect: {Tower.8.lock: locked}
