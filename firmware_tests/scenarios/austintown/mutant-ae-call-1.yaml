# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.call, passing -> passing: delete !WM_X.route=free"
layout: austintown
field: manual
state:
  Ohio Works.lever: reverse
steps:
  - {occupy: AU_W, set: {E_DERAIL: reverse, E_SW: reverse, Ohio Works.unlock: on, W_DERAIL: reverse, W_SW: reverse, XO: reverse}}
  - set: {Ohio Works.lever: normal}
  - wait: 2s
  - set: {Ohio Works.lever: reverse}
  - occupy: WM_X
  - {occupy: EM_X, vacate: WM_X}
  - vacate: EM_X
  - wait: 5.001s
  - expect: {AE: restricting}
