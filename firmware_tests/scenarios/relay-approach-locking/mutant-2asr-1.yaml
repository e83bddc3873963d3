# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 2ASR, off -> on: delete !2RQR=on"
layout: relay-approach-locking
field: manual
steps:
  - set: {ATR: on}
  - set: {1TR: on}
  - wait: 6s
  - set: {2L: on}
  - expect: {1TPR: on}
