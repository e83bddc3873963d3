# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.call, passing -> following: invert AU_W.repeater=clear"
layout: austintown
field: manual
steps:
  - occupy: AU_W
  - set: {XO: reverse}
  - set: {W_SW: reverse}
  - vacate: AU_W
  - set: {W_DERAIL: reverse}
  - set: {E_DERAIL: reverse}
  - set: {E_SW: reverse}
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - set: {Ohio Works.lever: reverse}
  - occupy: EM_X
  - occupy: WM_X
  - wait: 3.001s
  - occupy: AU_W
  - vacate: WM_X
  - vacate: EM_X
  - wait: 5.001s
  - expect: {AE: restricting}
