# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, idle -> released: delete !ST.repeater=occupied"
layout: qo
field: manual
steps:
  - {occupy: EM_W, set: {E_SW: open}}
  - {occupy: [EM_E, ST], set: {EH.output: lost}}
  - set: {E_SW: normal}
  - set: {EH.output: ok}
  - vacate: ST
  - vacate: EM_E
  - wait: 5.001s
  - expect: {EH: stop}
