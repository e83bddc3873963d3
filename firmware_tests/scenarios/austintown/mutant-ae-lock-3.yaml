# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.lock, locked -> dropping: delete !WM_X.repeater=occupied"
layout: austintown
start: cold
field: manual
state:
  Crossovers.restart: over
  EM_E: unknown
  EM_M: unknown
  E_SW: unknown
  Ohio Works.restart: over
  WM_E: unknown
  WM_W: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - {occupy: AU_W, set: {E_DERAIL: reverse, E_SW: reverse, Ohio Works.lever: reverse, Ohio Works.unlock: on, W_DERAIL: reverse}}
  - wait: 2s
  - set: {W_SW: reverse, XO: reverse}
  - {occupy: WM_X, set: {W2.output: lost}}
  - set: {W2.output: ok}
  - vacate: WM_X
  - wait: 5.001s
  - expect: {AE: stop}
