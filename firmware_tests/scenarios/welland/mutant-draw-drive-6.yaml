# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.drive, out normal -> moving normal: delete !Tower.restart=over"
layout: welland
field: manual
state:
  Tower.restart: held
  Tower.8: unknown
  Tower.7: unknown
steps:
  - set: {DRAW: reverse}
  - expect: {DRAW.motor: off}
