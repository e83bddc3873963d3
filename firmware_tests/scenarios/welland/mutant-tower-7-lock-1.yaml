# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.lock, any -> free: delete Tower.8.tappet=normal/fouled normal"
layout: welland
field: manual
steps:
  - set: {Tower.8: reverse}
  - expect: {Tower.7.lock: locked}
