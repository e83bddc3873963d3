# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.tappet, reverse -> normal: delete Tower.restart=over"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {Tower.7: reverse}
  - set: {Tower.7: normal}
  - expect: {Tower.7.lock: locked}
