# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, normal -> reverse: delete Tower.restart=over"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - set: {Tower.7: reverse}
  - wait: 5.001s
  - set: {Tower.3: reverse}
  - wait: 1min54.999s
  - expect: {Tower.2.lock: locked}
