# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, waiting/timing -> released: delete SW.request=on"
layout: spring-switch
field: manual
steps:
  - set: {KEY: on}
  - set: {DWARF.output: lost}
  - set: {RESTORE: on}
  - wait: 2s
  - occupy: WM_A
  - set: {RESTORE: off}
  - set: {DWARF.output: ok}
  - expect: {DWARF: stop}
