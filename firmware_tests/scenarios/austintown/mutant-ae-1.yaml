# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE, any -> restricting: delete AU_W.repeater=occupied/fading"
layout: austintown
start: cold
field: manual
steps:
  - wait: 0s
  - occupy: AU_W
  - set: {XO: reverse}
  - set: {W_DERAIL: reverse}
  - set: {E_SW: reverse}
  - set: {W_SW: reverse}
  - set: {Ohio Works.unlock: on}
  - set: {E_DERAIL: reverse}
  - wait: 5.001s
  - set: {RESTART.waive: on}
  - set: {Ohio Works.lever: reverse}
  - set: {AU_W: unknown}
  - expect: {AE: stop}
