# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.tappet, reverse -> normal: delete Tower.3.tappet=normal/fouled normal"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - set: {RESTART.waive: on}
  - set: {Tower.7: reverse}
  - wait: 5.001s
  - set: {Tower.3: reverse}
  - set: {Tower.7: normal}
  - expect: {Tower.2.lock: free}
