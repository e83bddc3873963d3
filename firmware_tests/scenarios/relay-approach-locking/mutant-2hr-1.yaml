# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 2HR, on -> off: delete 2TR=on"
layout: relay-approach-locking
field: manual
steps:
  - set: {1TR: on}
  - set: {2L: on}
  - wait: 6s
  - set: {2TR: on}
  - set: {2TR: off}
  - expect: {2HR: off}
