# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ash to Bay.restart, timing -> over: delete RESTART.waive=on"
layout: single-track
start: cold
field: manual
state:
  AE.output: unknown
steps:
  - wait: 0s
  - set: {AE.output: ok, RESTART.waive: on}
  - wait: 5.001s
  - expect: {AW: clear}
