# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.lock, any -> free: delete Tower.7.tappet=normal/fouled normal"
layout: welland
field: manual
steps:
  - set: {Tower.7: reverse}
  - expect: {Tower.8.lock: locked}
