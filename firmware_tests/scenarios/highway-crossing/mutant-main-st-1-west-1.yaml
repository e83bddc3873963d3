# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Main St.1.west, none -> crossing: delete WM_EA.repeater=occupied/fading"
layout: highway-crossing
field: manual
steps:
  - occupy: WM_X
  - occupy: WM_WA
  - vacate: WM_X
  - wait: 5.001s
  - expect: {GATES: down}
