# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.drive, pausing normal -> retrying normal: delete DRAW.locked=off"
layout: welland
field: manual
steps:
  - set: {DRAW: reverse}
  - set: {DRAW.locked: on}
  - wait: 41s
  - expect: {DRAW.motor: off}
