# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 2TER.pickup, any -> off: delete !2RQR=on"
layout: relay-approach-locking
field: manual
steps:
  - set: {1TR: on}
  - set: {2L: on}
  - wait: 6s
  - set: {2L: off}
  - wait: 1min54s
  - expect: {2ASR: off}
