# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ST.route, leaving eastward -> locked eastward: invert ST.repeater=clear"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: ST
  - vacate: ST
  - occupy: EM_E
  - set: {ST: unknown}
  - vacate: EM_E
  - vacate: ST
  - wait: 5.001s
  - expect: {EH: stop}
