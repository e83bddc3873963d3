# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.request, keyed -> needed: invert WM_R.repeater=clear"
layout: electric-lock
field: manual
steps:
  - set: {KEY: on}
  - wait: 5s
  - expect: {IND: clear}
