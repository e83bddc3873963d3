# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ohio Works.lever.tappet, reverse -> normal: delete W_SW=normal"
layout: austintown
field: manual
steps:
  - set: {W_SW: reverse}
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - set: {Ohio Works.lever: reverse}
  - set: {Ohio Works.lever: normal}
  - set: {W2.output: lost}
  - expect: {Ohio Works.lock: unlocked}
