# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ohio Works.restart, timing -> over: delete Ohio Works.restart time=up"
layout: austintown
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 2min
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - expect: {Ohio Works.lock: unlocked}
