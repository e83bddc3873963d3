# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with XO.release, waiting -> timing: delete Ohio Works.lock=unlocked"
layout: austintown
start: cold
field: manual
state:
  WM_N: unknown
  WM_M: unknown
  Ohio Works.restart: over
  Ohio Works.lever: reverse
  EM_X: unknown
  EM_W: unknown
  AW.output: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {E_DERAIL: reverse}
  - wait: 2s
  - {vacate: EM_X, set: {Ohio Works.unlock: on}}
  - wait: 2min
  - set: {Ohio Works.unlock: off, W2.output: lost}
  - set: {W2.output: ok, XO: reverse}
  - set: {W_SW: reverse}
  - set: {E_SW: reverse}
  - wait: 2min
  - occupy: AU_W
  - set: {W_DERAIL: reverse}
  - set: {AW.output: ok}
  - expect: {AE: restricting}
