# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WH.route, none -> WH-W2: delete AQ=auto/siding"
layout: qo
field: manual
state:
  AQ: unknown
steps:
  - occupy: WM_E
  - occupy: EM_W
  - expect: {EH: clear}
