# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WM_KEY.cut-out, off -> on: delete WM_X.repeater=clear"
layout: highway-crossing
field: manual
steps:
  - occupy: WM_EA
  - occupy: WM_X
  - set: {WM_KEY: on}
  - vacate: WM_X
  - wait: 5.001s
  - expect: {GATES: up}
