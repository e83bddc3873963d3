# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1TPR.pickup, any -> off: delete 1TR=on"
layout: relay-approach-locking
field: manual
steps:
  - wait: 6s
  - set: {1TR: on}
  - expect: {1TPR: off}
