# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with W_DERAIL.drive, pausing normal -> retrying normal: invert !GT_X.route=locked northward/occupied northward/leaving northward/lost northward/timing northward"
layout: welland
field: manual
steps:
  - set: {W_DERAIL: reverse}
  - wait: 14s
  - expect: {W_DERAIL.motor: normal}
