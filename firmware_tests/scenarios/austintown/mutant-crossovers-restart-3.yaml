# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Crossovers.restart, timing -> over: delete RESTART.waive=on"
layout: austintown
field: manual
state:
  Crossovers.restart: held
steps:
  - set: {RESTART.waive: on}
  - set: {BO_XO: reverse}
  - set: {PRR_SW: reverse}
  - wait: 2s
  - expect: {DE: restricting}
