# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, timing -> locked: delete !EH.route=none"
layout: qo
field: manual
steps:
  - {occupy: EM_W, set: {EH.output: lost}}
  - {occupy: ST, vacate: EM_W}
  - vacate: ST
  - wait: 5.001s
  - {occupy: [EM_W, WM_E], set: {EH.output: ok}}
  - occupy: ST
  - vacate: ST
  - occupy: EM_E
  - wait: 5.001s
  - expect: {WH: clear}
