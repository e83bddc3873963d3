# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, normal -> reverse: delete E_X.repeater=clear"
layout: welland
field: manual
steps:
  - set: {Tower.7: reverse}
  - occupy: E_X
  - set: {Tower.3: reverse}
  - expect: {Tower.2.lock: locked}
