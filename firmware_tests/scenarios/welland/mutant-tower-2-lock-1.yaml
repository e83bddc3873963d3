# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.2.lock, any -> free: delete Tower.2.tappet=normal"
layout: welland
field: manual
steps:
  - set: {Tower.7: reverse}
  - set: {Tower.2: reverse}
  - set: {Tower.3: reverse}
  - expect: {Tower.2.lock: locked}
