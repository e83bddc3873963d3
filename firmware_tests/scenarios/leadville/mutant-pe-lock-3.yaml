# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.lock, timing -> locked: invert PE.call=waiting/keyed"
layout: leadville
field: manual
steps:
  - occupy: PRR_W
  - set: {LEADVILLE.handle: horizontal}
  - set: {LEADVILLE.handle: vertical}
  - expect: {PE: clear}
