# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.lock, any -> free: delete W_X.repeater=clear"
layout: welland
field: manual
steps:
  - set: {Tower.7: reverse}
  - occupy: W_X
  - expect: {Tower.7.lock: locked}
