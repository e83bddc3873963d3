# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with VO.restart, timing -> held: delete DWARF.output=ok"
layout: spring-switch
field: manual
state:
  VO.restart: held
steps:
  - set: {DWARF.output: lost}
  - wait: 5.001s
  - set: {DWARF.output: ok}
  - wait: 3min54.999s
  - expect: {W1: stop-and-proceed}
