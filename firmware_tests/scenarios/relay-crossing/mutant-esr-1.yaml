# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ESR, on -> off: delete !TER=on"
layout: relay-crossing
field: manual
steps:
  - set: {ITR: on}
  - wait: 15min
  - expect: {ESR: off}
