# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.lock, timing -> locked: delete PRR_W.repeater=occupied/fading"
layout: leadville
field: manual
steps:
  - occupy: PRR_W
  - set: {PRR_W: unknown}
  - set: {LEADVILLE.handle: horizontal}
  - set: {LEADVILLE.handle: vertical}
  - occupy: PRR_X
  - vacate: PRR_W
  - occupy: PRR_E
  - set: {Leadville.release: on}
  - vacate: PRR_X
  - wait: 5.001s
  - expect: {PW: stop}
