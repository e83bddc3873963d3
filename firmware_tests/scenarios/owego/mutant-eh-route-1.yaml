# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-E2: delete DL_X.repeater=clear"
layout: owego
field: manual
steps:
  - {occupy: EM_WA, set: {DL_X: unknown}}
  - occupy: DL_NA
  - vacate: EM_WA
  - vacate: DL_X
  - wait: 5.001s
  - expect: {DLW_IND: stop}
