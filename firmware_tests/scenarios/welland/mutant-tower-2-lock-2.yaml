# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.2.lock, any -> free: delete Tower.restart=over"
layout: welland
start: cold
field: manual
state:
  Tower.9: unknown
  Tower.8: unknown
  Tower.7: unknown
  Tower.6: unknown
  Tower.4: unknown
  Tower.3: unknown
  Tower.2: unknown
  S_DERAIL: unknown
  GS.output: unknown
steps:
  - wait: 0s
  - set: {Tower.3: reverse, Tower.8: normal}
  - set: {E_DERAIL: reverse, S_DERAIL: normal, Tower.7: reverse}
  - set: {Tower.2: normal}
  - expect: {Tower.2.lock: locked}
