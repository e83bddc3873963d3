# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WM_X.route, lost eastward -> timing eastward: delete Ohio Works.release=on"
layout: austintown
field: manual
steps:
  - set: {W_DERAIL: reverse}
  - occupy: AU_W
  - set: {W_SW: reverse}
  - set: {E_SW: reverse}
  - set: {Ohio Works.release: on}
  - set: {XO: reverse}
  - set: {Ohio Works.unlock: on}
  - set: {E_DERAIL: reverse}
  - wait: 2s
  - set: {Ohio Works.lever: reverse}
  - occupy: WM_X
  - vacate: AU_W
  - vacate: WM_X
  - wait: 5.001s
  - occupy: AU_E
  - wait: 2min
  - expect: {AW: restricting}
