# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 2ASR, off -> on: delete !2TR=on"
layout: relay-approach-locking
field: manual
steps:
  - set: {2TR: on}
  - set: {1TR: on}
  - set: {2L: on}
  - set: {1TR: off}
  - expect: {2ASR: off}
