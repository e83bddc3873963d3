# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.call, none -> receding: delete AE.route=none"
layout: austintown
start: cold
field: manual
state:
  AU_E: unknown
  EM_E: unknown
  E_SW: unknown
  Ohio Works.restart: over
steps:
  - wait: 0s
  - {occupy: AU_W, vacate: AU_E, set: {E_DERAIL: reverse, E_SW: reverse, Ohio Works.lever: reverse, Ohio Works.unlock: on, W_DERAIL: reverse, W_SW: reverse, XO: reverse}}
  - wait: 5.001s
  - vacate: AU_W
  - wait: 5.001s
  - occupy: WM_X
  - {occupy: AU_W, vacate: WM_X}
  - wait: 5.001s
  - expect: {AE: restricting}
