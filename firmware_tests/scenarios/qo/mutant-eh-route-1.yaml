# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-E2: delete EM_W.repeater=occupied/fading"
layout: qo
field: manual
state:
  AQ: siding
steps:
  - occupy: EM_E
  - vacate: EM_E
  - occupy: EM_W
  - set: {EM_W: unknown}
  - wait: 5.001s
  - occupy: WM_E
  - occupy: EM_E
  - expect: {WH: restricting}
