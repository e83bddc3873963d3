# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.call, following -> waiting: delete EM_WA.repeater=occupied"
layout: owego
field: manual
steps:
  - occupy: EM_WA
  - vacate: EM_WA
  - occupy: EM_X
  - wait: 5.001s
  - vacate: EM_X
  - occupy: EM_WA
  - wait: 5.001s
  - set: {OIL_KEY: on}
  - wait: 1min
  - expect: {EH: clear}
