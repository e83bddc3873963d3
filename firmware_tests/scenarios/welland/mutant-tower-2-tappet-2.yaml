# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.2.tappet, normal -> reverse: delete Tower.restart=over"
layout: welland
start: cold
field: manual
state:
  WH.output: unknown
  Tower.9: unknown
  Tower.7: unknown
  Tower.6: unknown
  Tower.4: unknown
  Tower.3: unknown
  EH.output: unknown
  DRAW: unknown
steps:
  - wait: 0s
  - set: {Tower.3: reverse}
  - set: {DRAW: normal, E_DERAIL: reverse, Tower.7: reverse}
  - set: {Tower.2: reverse}
  - expect: {Tower.1.lock: locked}
