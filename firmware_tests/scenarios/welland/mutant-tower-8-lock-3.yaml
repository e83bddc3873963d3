# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.8.lock, any -> free: delete DRAW.locked=off"
layout: welland
field: manual
steps:
  - set: {DRAW.locked: on}
  - expect: {Tower.8.lock: locked}
