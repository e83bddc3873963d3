# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WH, any -> clear: delete Tower.10=reverse"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {Tower.7: reverse}
  - set: {W_DERAIL: reverse}
  - wait: 1min54.999s
  - set: {Tower.9: reverse}
  - set: {DRAW.locked: on}
  - set: {Tower.10: reverse}
  - set: {Tower.10: unknown}
  - expect: {WH: stop}
