# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Main St.1.west, crossing -> leaving: delete WM_WA.repeater=occupied/fading"
layout: highway-crossing
field: manual
steps:
  - occupy: WM_EA
  - wait: 1.003s
  - occupy: WM_X
  - set: {WM_WA: unknown}
  - vacate: WM_X
  - vacate: WM_EA
  - wait: 5.001s
  - occupy: WM_WA
  - expect: {GATES: down}
