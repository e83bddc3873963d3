# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-E2: delete ST.route=free"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: ST
  - vacate: EM_W
  - wait: 5.001s
  - occupy: EM_W
  - vacate: ST
  - wait: 5.001s
  - occupy: WM_E
  - set: {QO.release: on}
  - wait: 4min
  - expect: {EH: stop}
