# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.lock, timing -> locked: delete WM_X.repeater=clear"
layout: austintown
field: manual
steps:
  - set: {XO: reverse}
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - set: {W_SW: reverse}
  - set: {Ohio Works.lever: reverse}
  - set: {W_DERAIL: reverse}
  - set: {E_DERAIL: reverse}
  - occupy: AU_W
  - set: {E_SW: reverse}
  - set: {WM_X: unknown}
  - set: {XO: normal}
  - set: {XO: reverse}
  - vacate: WM_X
  - occupy: AU_E
  - wait: 2min
  - vacate: AU_W
  - wait: 5.001s
  - expect: {AW: restricting}
