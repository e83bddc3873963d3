# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, unset -> normal: delete Tower.restart=over"
layout: welland
start: cold
field: manual
state:
  E_DERAIL: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {Tower.3: reverse}
  - wait: 1min54.999s
  - expect: {Tower.5.lock: locked}
