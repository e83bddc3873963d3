# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE, any -> restricting: delete WM_X.repeater=clear"
layout: austintown
field: manual
steps:
  - set: {E_DERAIL: reverse}
  - set: {XO: reverse}
  - set: {W_DERAIL: reverse}
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - set: {Ohio Works.lever: reverse}
  - set: {E_SW: reverse}
  - set: {W_SW: reverse}
  - occupy: AU_W
  - set: {WM_X: unknown}
  - expect: {AE: stop}
