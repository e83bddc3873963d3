# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.call, none -> receding: delete W_DERAIL=reverse"
layout: austintown
field: manual
steps:
  - occupy: WM_X
  - set: {W_SW: reverse}
  - set: {E_DERAIL: reverse}
  - occupy: AU_W
  - set: {Ohio Works.unlock: on}
  - set: {XO: reverse}
  - vacate: WM_X
  - wait: 5.001s
  - set: {Ohio Works.lever: reverse}
  - set: {E_SW: reverse}
  - set: {W_DERAIL: reverse}
  - expect: {AE: restricting}
