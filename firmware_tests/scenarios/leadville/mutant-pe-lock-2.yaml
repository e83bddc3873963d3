# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.lock, locked -> dropping: delete !PRR_X.repeater=occupied"
layout: leadville
field: manual
state:
  BO_TARGET.handle: unknown
  HB_TARGET.handle: unknown
  LEADVILLE.handle: unknown
  NK.halyard: unknown
steps:
  - {occupy: PRR_W, set: {LEADVILLE.handle: vertical}}
  - {occupy: PRR_X, set: {LEADVILLE.handle: horizontal, PE.output: lost}}
  - set: {PE.output: ok}
  - vacate: PRR_X
  - set: {LEADVILLE.handle: vertical}
  - occupy: PRR_E
  - vacate: PRR_E
  - wait: 5.001s
  - expect: {PE: stop}
