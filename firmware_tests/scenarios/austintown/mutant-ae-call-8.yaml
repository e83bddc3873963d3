# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.call, passing -> passing: delete !AU_W.repeater=clear"
layout: austintown
field: manual
steps:
  - set: {XO: reverse}
  - set: {E_DERAIL: reverse}
  - set: {W_SW: reverse}
  - set: {E_SW: reverse}
  - occupy: AU_W
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - set: {W_DERAIL: reverse}
  - set: {Ohio Works.lever: reverse}
  - occupy: WM_X
  - vacate: AU_W
  - vacate: WM_X
  - wait: 10.002s
  - occupy: AU_W
  - wait: 1min54.999s
  - expect: {AE: stop}
