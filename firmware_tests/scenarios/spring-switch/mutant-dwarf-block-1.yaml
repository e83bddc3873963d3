# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with DWARF.block, entering -> following: delete WM_OS.repeater=occupied/fading"
layout: spring-switch
field: manual
steps:
  - occupy: WM_OS
  - {occupy: WM_W, set: {WM_OS: unknown}}
  - set: {KEY: on}
  - vacate: WM_OS
  - wait: 5.001s
  - expect: {DWARF: stop}
