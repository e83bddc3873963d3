# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EM_X.route, lost eastward -> timing eastward: delete EH_PB=on"
layout: owego
field: manual
steps:
  - occupy: EM_WA
  - occupy: EM_X
  - vacate: EM_WA
  - vacate: EM_X
  - wait: 5.001s
  - set: {EH_PB: on}
  - occupy: DL_NA
  - wait: 1min
  - expect: {DLW_IND: stop}
