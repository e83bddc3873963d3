# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.4.lock, any -> free: delete Tower.6.tappet=reverse/fouled reverse"
layout: welland
field: manual
steps:
  - set: {Tower.5: reverse}
  - expect: {Tower.4.lock: free}
