# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.call, none -> receding: delete EM_W.repeater=occupied"
layout: qo
field: manual
steps:
  - set: {W_SW: reverse}
  - occupy: ST
  - set: {EM_W: unknown}
  - vacate: ST
  - set: {W_SW: normal}
  - wait: 5.001s
  - occupy: EM_W
  - expect: {EH: clear}
