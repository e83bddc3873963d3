# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AE.route, none -> AE-Leadville: delete AU_W.repeater=occupied/fading"
layout: austintown
field: manual
state:
  Ohio Works.lever: reverse
steps:
  - set: {E_DERAIL: reverse, E_SW: reverse, W_DERAIL: reverse, W_SW: reverse, XO: reverse}
  - set: {Ohio Works.unlock: on}
  - set: {Ohio Works.lever: normal}
  - wait: 2s
  - occupy: AU_W
  - set: {AU_W: unknown, Ohio Works.lever: reverse}
  - occupy: AU_E
  - vacate: AU_W
  - wait: 5.001s
  - expect: {AW: restricting}
