# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-To Montrose: delete EH.taken=off"
layout: welland
field: manual
steps:
  - set: {Tower.7: reverse}
  - set: {Tower.3: reverse}
  - set: {E_DERAIL: reverse}
  - set: {Tower.2: reverse}
  - occupy: E_X
  - occupy: E_E
  - vacate: E_X
  - wait: 5.001s
  - set: {S_DERAIL: reverse}
  - expect: {S_DERAIL.motor: normal}
