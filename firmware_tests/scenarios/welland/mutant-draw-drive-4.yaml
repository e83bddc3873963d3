# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.drive, failed normal -> out normal: invert Tower.8.tappet=normal/fouled normal"
layout: welland
field: manual
steps:
  - set: {DRAW: reverse}
  - wait: 1min21s
  - expect: {DRAW.motor: off}
