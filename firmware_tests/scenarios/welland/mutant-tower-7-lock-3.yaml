# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.lock, any -> free: delete Tower.restart=over"
layout: welland
field: manual
state:
  Tower.restart: held
  Tower.9: unknown
  Tower.8: unknown
  Tower.7: reverse
  Tower.5: unknown
  Tower.3: unknown
  Tower.2: unknown
  Tower.10: unknown
steps:
  - expect: {Tower.7.lock: locked}
