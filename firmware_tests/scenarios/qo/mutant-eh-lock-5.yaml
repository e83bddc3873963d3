# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, timing -> locked: delete EM_E.repeater=clear"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: ST
  - vacate: ST
  - occupy: EM_E
  - vacate: EM_E
  - wait: 5.001s
  - occupy: EM_E
  - set: {EM_E: unknown}
  - occupy: WM_E
  - wait: 4min
  - expect: {WH: clear}
