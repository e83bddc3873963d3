# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, timing -> locked: delete EM_W.repeater=occupied/fading"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: ST
  - vacate: ST
  - wait: 4min5.001s
  - set: {EM_W: unknown}
  - occupy: EM_E
  - vacate: EM_E
  - wait: 5.001s
  - occupy: WM_E
  - wait: 3min54.999s
  - expect: {WH: clear}
