# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with VO.restart, held -> timing: delete DWARF.output=ok"
layout: spring-switch
start: cold
field: manual
state:
  DWARF.output: unknown
steps:
  - wait: 0s
  - expect: {SWSIG: green}
