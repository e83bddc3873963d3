# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.lock, locked -> dropping: delete XO.release=released"
layout: austintown
field: manual
state:
  Ohio Works.lever: reverse
steps:
  - {occupy: AU_W, set: {E_DERAIL: reverse, E_SW: reverse, Ohio Works.unlock: on, W_DERAIL: reverse, W_SW: reverse, XO: reverse}}
  - wait: 2s
  - set: {Ohio Works.lever: normal}
  - set: {Ohio Works.lever: reverse}
  - set: {AU_W: unknown, E1.output: lost}
  - set: {E1.output: ok}
  - wait: 1min58s
  - vacate: AU_W
  - wait: 5.001s
  - occupy: AU_E
  - expect: {AW: restricting}
