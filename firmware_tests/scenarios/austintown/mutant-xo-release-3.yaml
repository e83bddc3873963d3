# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with XO.release, waiting/timing/released -> idle: delete W_SW=normal"
layout: austintown
field: manual
steps:
  - set: {W_SW: reverse}
  - set: {Ohio Works.unlock: on}
  - set: {Ohio Works.unlock: off}
  - wait: 2s
  - set: {Ohio Works.unlock: on}
  - expect: {Ohio Works.lock: unlocked}
