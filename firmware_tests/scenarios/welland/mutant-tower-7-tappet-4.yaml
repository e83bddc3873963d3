# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.tappet, normal -> reverse: delete DRAW=normal"
layout: welland
field: manual
steps:
  - set: {DRAW: open}
  - set: {Tower.7: reverse}
  - expect: {Tower.3.lock: locked}
