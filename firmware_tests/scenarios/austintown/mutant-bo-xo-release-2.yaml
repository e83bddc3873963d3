# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with BO_XO.release, waiting -> timing: delete W4.output=ok"
layout: austintown
field: manual
steps:
  - occupy: EM_M
  - set: {BO_XO: reverse}
  - set: {W4.output: lost}
  - expect: {W_DERAIL.motor: normal}
