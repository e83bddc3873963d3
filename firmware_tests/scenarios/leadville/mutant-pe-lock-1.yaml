# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.lock, locked -> dropping: delete !PE.call=waiting/keyed"
layout: leadville
field: manual
state:
  LEADVILLE.handle: unknown
steps:
  - {occupy: PRR_W, set: {LEADVILLE.handle: vertical}}
  - vacate: PRR_W
  - wait: 5.001s
  - occupy: PRR_E
  - wait: 2min
  - expect: {PW: clear}
