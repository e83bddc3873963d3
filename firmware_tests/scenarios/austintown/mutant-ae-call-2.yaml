# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.call, passing -> passing: invert !WM_X.route=free"
layout: austintown
field: manual
steps:
  - occupy: AU_W
  - set: {XO: reverse}
  - set: {W_SW: reverse}
  - set: {E_DERAIL: reverse}
  - set: {Ohio Works.unlock: on}
  - set: {W_DERAIL: reverse}
  - wait: 2s
  - set: {E_SW: reverse}
  - set: {Ohio Works.lever: reverse}
  - occupy: WM_X
  - occupy: AU_E
  - vacate: WM_X
  - wait: 5.001s
  - vacate: AU_W
  - wait: 2min
  - expect: {AW: restricting}
