# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DRAW.drive, pausing reverse -> retrying reverse: delete Tower.7.tappet=normal/fouled normal"
layout: welland
field: manual
state:
  Tower.10: unknown
  Tower.3: reverse
  Tower.4: reverse
  Tower.5: reverse
  Tower.6: unknown
  Tower.8: reverse
  Tower.9: unknown
steps:
  - set: {EH.output: lost, Tower.8: normal}
  - wait: 40s
  - set: {EH.output: ok, Tower.7: reverse}
  - wait: 1s
  - expect: {DRAW.motor: off}
