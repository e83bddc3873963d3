# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.2.tappet, unset -> normal: invert Tower.2=normal"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {RESTART.waive: on}
  - set: {Tower.7: reverse}
  - set: {Tower.3: reverse}
  - expect: {Tower.2.lock: free}
