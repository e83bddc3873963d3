# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, waiting -> timing: delete SW.request=on"
layout: spring-switch
field: manual
steps:
  - occupy: WM_A
  - set: {KEY: on}
  - set: {DWARF.output: lost}
  - set: {RESTORE: on}
  - expect: {SWSIG: green}
