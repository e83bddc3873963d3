# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with W1, any -> clear: delete X2.bolt=bolted"
layout: block-signals
field: manual
state:
  X2.bolt: unknown
steps:
  - expect: {W1.inductor: active}
