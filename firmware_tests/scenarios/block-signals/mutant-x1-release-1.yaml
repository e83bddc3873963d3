# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with X1.release, waiting/timing/released -> idle: delete X1=normal"
layout: block-signals
field: manual
steps:
  - set: {X1: reverse}
  - wait: 4min
  - set: {X1: open}
  - expect: {X1.wait: go}
