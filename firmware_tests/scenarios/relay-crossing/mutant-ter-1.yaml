# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with TER, on -> off: invert ESR=on"
layout: relay-crossing
field: manual
steps:
  - set: {ITR: on}
  - wait: 15min
  - expect: {TER: off}
