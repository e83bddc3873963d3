# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.lock, timing -> locked: delete PRR_X.repeater=clear"
layout: leadville
field: manual
steps:
  - occupy: PRR_W
  - vacate: PRR_W
  - set: {PRR_X: unknown}
  - set: {LEADVILLE.handle: horizontal}
  - set: {LEADVILLE.handle: vertical}
  - occupy: PRR_X
  - occupy: PRR_E
  - set: {Leadville.release: on}
  - vacate: PRR_X
  - wait: 5.001s
  - expect: {PW: stop}
