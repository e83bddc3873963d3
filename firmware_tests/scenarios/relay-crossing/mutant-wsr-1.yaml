# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WSR, off -> on: delete !ETR=on"
layout: relay-crossing
start: cold
field: manual
state:
  ITR: unknown
  ETR: unknown
steps:
  - wait: 0s
  - set: {ETR: on, WTR: on}
  - set: {ITR: on}
  - set: {ITR: off}
  - expect: {WSR: off}
