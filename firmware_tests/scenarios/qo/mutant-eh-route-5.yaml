# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-E2: delete !WH.route=WH-W2"
layout: qo
field: manual
state:
  AQ: hold
steps:
  - set: {W_SW: reverse}
  - occupy: EM_E
  - {occupy: [EM_W, WM_E], vacate: EM_E, set: {AQ: siding}}
  - wait: 5.001s
  - set: {W_SW: normal}
  - expect: {EH: stop}
