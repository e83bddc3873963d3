# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.tappet, unset -> normal: delete Tower.restart=over"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 5.001s
  - expect: {Tower.7.lock: locked}
