# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ohio Works.lock, locked -> unlocked: delete Ohio Works.unlock=on"
layout: austintown
field: manual
state:
  Ohio Works.lever: reverse
steps:
  - set: {XO: reverse}
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - set: {Ohio Works.unlock: off}
  - expect: {W_DERAIL.motor: normal}
