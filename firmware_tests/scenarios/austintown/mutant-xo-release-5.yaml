# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with XO.release, waiting/timing -> released: delete Ohio Works.lock=unlocked"
layout: austintown
start: cold
field: manual
state:
  XO: unknown
  WM_X: unknown
  WM_N: unknown
  WM_M: unknown
  Ohio Works.restart: over
  EM_X: unknown
  EM_W: unknown
  AE.output: unknown
steps:
  - wait: 0s
  - {vacate: EM_X, set: {E_DERAIL: reverse, E_SW: reverse, W_DERAIL: reverse}}
  - {vacate: [EM_W, WM_M, WM_X], set: {Ohio Works.lever: reverse}}
  - {vacate: WM_N, set: {Ohio Works.unlock: on}}
  - wait: 5.001s
  - set: {Ohio Works.unlock: off}
  - set: {AE.output: ok}
  - set: {W2.output: lost}
  - occupy: AU_W
  - set: {W_SW: reverse}
  - set: {XO: reverse}
  - set: {W2.output: ok}
  - wait: 2s
  - expect: {AE: restricting}
