# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WH.lock, timing -> locked: delete AQ=auto/siding"
layout: qo
field: manual
steps:
  - occupy: WM_E
  - set: {AQ: hold}
  - occupy: ST
  - occupy: EM_W
  - vacate: ST
  - occupy: WM_W
  - wait: 5.001s
  - expect: {EH: stop}
