# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Main St.1.west, leaving -> crossing: delete WM_EA.repeater=occupied/fading"
layout: highway-crossing
field: manual
steps:
  - occupy: WM_X
  - occupy: WM_EA
  - vacate: WM_EA
  - occupy: WM_WA
  - vacate: WM_X
  - wait: 5.001s
  - occupy: WM_X
  - vacate: WM_X
  - wait: 5.001s
  - expect: {GATES: down}
