# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-E2: delete AQ=hold"
layout: qo
field: manual
steps:
  - set: {AQ: hold}
  - occupy: EM_W
  - occupy: ST
  - vacate: ST
  - occupy: WM_E
  - wait: 4min5.001s
  - expect: {EH: clear}
