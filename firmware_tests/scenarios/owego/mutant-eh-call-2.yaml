# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.call, standing/receding -> waiting: delete EM_WA.repeater=occupied/fading"
layout: owego
field: manual
steps:
  - occupy: [EM_WA, EM_X]
  - {vacate: EM_X, set: {EH_PB: on, EM_WA: unknown}}
  - wait: 5.001s
  - occupy: DL_NA
  - expect: {DLW_IND: stop}
