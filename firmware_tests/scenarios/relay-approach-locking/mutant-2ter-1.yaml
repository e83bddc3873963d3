# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 2TER, on -> off: delete !2ASR=on"
layout: relay-approach-locking
field: manual
steps:
  - set: {1TR: on}
  - set: {2L: on}
  - set: {2L: off}
  - wait: 2min
  - expect: {2TER: off}
