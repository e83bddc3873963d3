# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 3Y, on -> off: delete 3HR=on"
layout: relay-block
field: manual
steps:
  - set: {3TR: on}
  - wait: 6s
  - set: {3TR: off}
  - expect: {3Y: off}
