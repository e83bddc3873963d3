# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WM_KEY.cut-out, on -> spent: delete WM_X.repeater=clear"
layout: highway-crossing
field: manual
steps:
  - occupy: WM_EF
  - set: {WM_KEY: on}
  - occupy: WM_X
  - vacate: WM_X
  - wait: 5.001s
  - expect: {GATES: down}
