# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with E_X.route, lost eastward -> timing eastward: invert Tower.release=on"
layout: welland
field: manual
steps:
  - set: {Tower.7: reverse}
  - set: {E_DERAIL: reverse}
  - set: {Tower.3: reverse}
  - set: {Tower.2: reverse}
  - occupy: E_X
  - set: {Tower.2: normal}
  - vacate: E_X
  - wait: 2min5.001s
  - expect: {Tower.3.lock: locked}
