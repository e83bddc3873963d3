# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.drive, pausing normal -> retrying normal: invert !Tower.restart=over"
layout: welland
field: manual
steps:
  - set: {DRAW: reverse}
  - wait: 41s
  - expect: {DRAW.motor: normal}
