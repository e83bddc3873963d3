# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 2ASR, off -> on: delete !1TR=on"
layout: relay-approach-locking
field: manual
steps:
  - set: {1TR: on}
  - set: {2L: on}
  - set: {2L: off}
  - expect: {2ASR: off}
