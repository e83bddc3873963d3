# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Main St.1.east.WM_ET, slow/near/alone -> done: delete !WM_EA.repeater=clear"
layout: highway-crossing
field: manual
steps:
  - occupy: WM_ET
  - wait: 20s
  - occupy: WM_EA
  - vacate: WM_EA
  - wait: 5.001s
  - occupy: WM_EF
  - expect: {GATES: down}
