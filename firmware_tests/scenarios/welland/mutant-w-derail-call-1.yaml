# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with W_DERAIL.call, any -> normal: delete Tower.restart=over"
layout: welland
start: cold
field: manual
state:
  W_DERAIL: unknown
  Tower.9: unknown
  EH.output: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {W_DERAIL: reverse}
  - set: {Tower.9: normal, W_DERAIL: normal}
  - expect: {W_DERAIL.motor: off}
