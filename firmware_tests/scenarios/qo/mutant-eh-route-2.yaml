# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-E2: delete EM_E.repeater=clear"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: ST
  - vacate: ST
  - occupy: EM_E
  - set: {EM_E: unknown}
  - wait: 5.001s
  - occupy: WM_E
  - expect: {WH: clear}
