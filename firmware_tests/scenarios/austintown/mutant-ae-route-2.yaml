# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.route, none -> AE-Leadville: delete EM_X.repeater=clear"
layout: austintown
field: manual
steps:
  - set: {W_SW: reverse}
  - set: {E_SW: reverse}
  - set: {E_DERAIL: reverse}
  - set: {Ohio Works.unlock: on}
  - set: {XO: reverse}
  - wait: 2s
  - set: {Ohio Works.lever: reverse}
  - set: {W_DERAIL: reverse}
  - set: {Ohio Works.release: on}
  - occupy: AU_W
  - occupy: EM_X
  - occupy: WM_X
  - vacate: WM_X
  - wait: 5.001s
  - occupy: AU_E
  - vacate: EM_X
  - vacate: AU_W
  - wait: 5.001s
  - expect: {AW: restricting}
