# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Main St.1.east.WM_ET, slow/near/alone -> done: delete !WM_X.repeater=clear"
layout: highway-crossing
field: manual
steps:
  - occupy: WM_ET
  - wait: 5.001s
  - occupy: WM_X
  - wait: 10s
  - vacate: WM_X
  - wait: 5.001s
  - occupy: WM_EF
  - expect: {GATES: down}
