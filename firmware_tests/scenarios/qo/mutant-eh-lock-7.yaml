# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, timing -> locked: delete !ST.route=occupied eastward"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: EM_E
  - vacate: EM_E
  - occupy: ST
  - wait: 5.001s
  - occupy: WM_E
  - vacate: ST
  - occupy: EM_E
  - wait: 5.001s
  - expect: {WH: stop}
