# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with XO.release, waiting/timing/released -> idle: delete Ohio Works.lock=unlocked"
layout: austintown
field: manual
state:
  Ohio Works.lever: unknown
steps:
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - set: {Ohio Works.lever: reverse, Ohio Works.unlock: off}
  - occupy: AU_W
  - set: {E_SW: reverse}
  - set: {W_DERAIL: reverse}
  - set: {W_SW: reverse}
  - set: {E_DERAIL: reverse}
  - set: {XO: reverse}
  - expect: {AE: restricting}
