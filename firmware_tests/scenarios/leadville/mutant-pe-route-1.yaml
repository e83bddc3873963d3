# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.route, none -> PE-PRR east: delete PRR_W.repeater=occupied/fading"
layout: leadville
field: manual
state:
  LEADVILLE.handle: diagonal
steps:
  - set: {PE.output: lost}
  - {occupy: AU_X, set: {LEADVILLE.handle: vertical}}
  - vacate: AU_X
  - occupy: PRR_W
  - set: {PRR_W: unknown}
  - wait: 5.001s
  - set: {LEADVILLE.handle: diagonal}
  - occupy: AU_N
  - wait: 2min
  - set: {PE.output: ok}
  - expect: {AS: clear}
