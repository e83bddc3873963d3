# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.lock, locked -> dropping: delete W_SW=reverse"
layout: austintown
field: manual
steps:
  - set: {XO: reverse}
  - set: {E_SW: reverse}
  - set: {Ohio Works.unlock: on}
  - set: {W_SW: reverse}
  - set: {E_DERAIL: reverse}
  - set: {W_DERAIL: reverse}
  - wait: 2s
  - occupy: AU_W
  - set: {Ohio Works.lever: reverse}
  - set: {W_SW: normal}
  - wait: 2min
  - set: {XO: normal}
  - set: {E_SW: normal}
  - set: {W_DERAIL: normal}
  - set: {Ohio Works.lever: normal}
  - set: {E_DERAIL: normal}
  - set: {Ohio Works.unlock: off}
  - expect: {W2: clear}
