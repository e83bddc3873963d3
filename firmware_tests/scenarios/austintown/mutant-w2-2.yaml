# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with W2, any -> clear: delete E_SW=normal"
layout: austintown
field: manual
steps:
  - set: {E_SW: reverse}
  - expect: {W2: stop}
