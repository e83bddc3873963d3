# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.1.tappet, normal -> reverse: delete Tower.2.tappet=reverse/fouled reverse"
layout: welland
field: manual
steps:
  - set: {Tower.1: reverse}
  - expect: {Tower.1.lock: locked}
