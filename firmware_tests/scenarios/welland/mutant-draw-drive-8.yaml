# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.drive, out normal -> moving normal: delete DRAW.locked=off"
layout: welland
field: manual
steps:
  - set: {DRAW.locked: on}
  - set: {DRAW: reverse}
  - expect: {DRAW.motor: off}
