# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ohio Works.lock, unlocked -> locked: delete !XO.release=released"
layout: austintown
field: manual
steps:
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - set: {E1.output: lost}
  - expect: {Ohio Works.lock: locked}
