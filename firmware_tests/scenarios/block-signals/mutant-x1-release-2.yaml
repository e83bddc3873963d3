# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with X1.release, timing/released -> waiting: delete W3.output=ok"
layout: block-signals
field: manual
steps:
  - set: {X1: reverse}
  - wait: 2s
  - set: {W3.output: lost}
  - set: {W3.output: ok}
  - wait: 3min58s
  - expect: {X1.wait: wait}
