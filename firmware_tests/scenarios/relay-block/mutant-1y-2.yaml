# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 1Y, on -> off: delete !1DR=on"
layout: relay-block
field: manual
steps:
  - set: {1TR: on}
  - wait: 6s
  - set: {3TR: on}
  - wait: 6s
  - expect: {1Y: off}
