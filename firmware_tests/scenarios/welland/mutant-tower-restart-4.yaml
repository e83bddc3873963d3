# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.restart, timing -> over: delete RESTART.waive=on"
layout: welland
start: cold
field: manual
state:
  GS.output: unknown
steps:
  - wait: 0s
  - set: {GS.output: ok, RESTART.waive: on}
  - wait: 5.001s
  - expect: {Tower.5.lock: free}
