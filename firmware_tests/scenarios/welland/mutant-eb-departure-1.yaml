# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EB.departure, waiting -> now: delete !E_STN.repeater=clear"
layout: welland
field: manual
steps:
  - occupy: E_A
  - vacate: E_A
  - wait: 5.001s
  - set: {EB.freight: on}
  - expect: {EB: clear}
