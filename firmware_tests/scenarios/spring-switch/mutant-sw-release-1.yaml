# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, waiting/timing/released -> idle: delete DWARF=stop"
layout: spring-switch
field: manual
steps:
  - set: {KEY: on}
  - occupy: WM_E
  - wait: 4min
  - occupy: WM_OS
  - vacate: WM_OS
  - wait: 5.001s
  - expect: {DWARF: slow-clear}
