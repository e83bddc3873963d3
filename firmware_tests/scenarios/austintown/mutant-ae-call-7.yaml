# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.call, standing/receding -> waiting: invert AU_W.repeater=occupied/fading"
layout: austintown
field: manual
steps:
  - set: {Ohio Works.release: on}
  - occupy: WM_X
  - set: {E_DERAIL: reverse}
  - set: {W_SW: reverse}
  - set: {W_DERAIL: reverse}
  - set: {E_SW: reverse}
  - set: {XO: reverse}
  - set: {Ohio Works.unlock: on}
  - vacate: WM_X
  - occupy: AU_W
  - wait: 5.001s
  - set: {Ohio Works.lever: reverse}
  - expect: {AE: restricting}
