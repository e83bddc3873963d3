# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with X2.wait, any -> closed: delete X2.bolt=bolted"
layout: block-signals
field: manual
steps:
  - set: {X2.bolt: unknown}
  - expect: {X2.wait: wait}
