# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with LV crossover.restart, timing -> over: delete RESTART.waive=on"
layout: electric-lock
field: manual
state:
  LV crossover.restart: held
steps:
  - set: {RESTART.waive: on}
  - expect: {IND: clear}
