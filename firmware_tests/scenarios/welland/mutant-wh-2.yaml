# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WH, any -> clear: delete WH.lock=locked"
layout: welland
field: manual
state:
  Tower.9: unknown
  Tower.8: unknown
  Tower.7: unknown
  Tower.6: unknown
  Tower.5: unknown
  Tower.4: unknown
  Tower.3: unknown
  Tower.2: unknown
  Tower.10: unknown
steps:
  - set: {Tower.7: reverse, Tower.9: reverse}
  - set: {WH.output: lost}
  - occupy: W_A
  - set: {DRAW.locked: on, Tower.10: reverse}
  - set: {W_DERAIL: reverse}
  - set: {Tower.10: normal}
  - set: {Tower.10: reverse, WH.output: ok}
  - occupy: W_X
  - vacate: W_X
  - set: {Tower.10: normal}
  - occupy: W_B
  - wait: 5.001s
  - expect: {Tower.9.lock: free}
