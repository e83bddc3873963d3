# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with VO.restart, timing -> over: delete RESTART.waive=on"
layout: spring-switch
start: cold
field: manual
state:
  DWARF.output: unknown
steps:
  - wait: 0s
  - set: {DWARF.output: ok, RESTART.waive: on}
  - wait: 5.001s
  - expect: {W1: clear}
