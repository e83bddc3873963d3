# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-E2: delete ST.repeater=clear"
layout: qo
field: manual
steps:
  - occupy: ST
  - occupy: EM_W
  - vacate: ST
  - wait: 5.001s
  - expect: {EH: clear}
