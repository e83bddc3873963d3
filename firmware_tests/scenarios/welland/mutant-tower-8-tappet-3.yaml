# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.tappet, normal -> reverse: delete Tower.7.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 2min
  - set: {Tower.7: reverse}
  - set: {Tower.8: reverse}
  - expect: {Tower.3.lock: free}
