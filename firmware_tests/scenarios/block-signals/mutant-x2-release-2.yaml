# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with X2.release, waiting/timing/released -> idle: delete X2.bolt=bolted"
layout: block-signals
field: manual
steps:
  - set: {X2.bolt: drawn}
  - wait: 5min
  - set: {X2.bolt: unknown}
  - expect: {X2.wait: go}
