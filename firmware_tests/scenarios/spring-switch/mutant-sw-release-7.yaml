# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, timing -> released: delete VO.restart=over"
layout: spring-switch
start: cold
field: manual
state:
  WM_E: unknown
  WM_A: unknown
  W1.output: unknown
  DWARF.output: unknown
steps:
  - wait: 0s
  - set: {KEY: on}
  - set: {W1.output: ok}
  - wait: 4min
  - set: {DWARF.output: ok}
  - expect: {DWARF: stop}
