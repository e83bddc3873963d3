# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.call, none -> receding: delete AU_W.repeater=occupied"
layout: austintown
field: manual
steps:
  - set: {W_DERAIL: reverse}
  - occupy: WM_X
  - set: {W_SW: reverse}
  - set: {AU_W: unknown}
  - set: {WM_X: unknown}
  - occupy: AU_W
  - vacate: WM_X
  - set: {XO: reverse}
  - wait: 5.001s
  - set: {E_SW: reverse}
  - set: {Ohio Works.unlock: on}
  - set: {E_DERAIL: reverse}
  - wait: 2s
  - set: {Ohio Works.lever: reverse}
  - expect: {AE: restricting}
