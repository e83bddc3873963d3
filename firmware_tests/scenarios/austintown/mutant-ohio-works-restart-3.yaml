# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ohio Works.restart, timing -> over: delete RESTART.waive=on"
layout: austintown
field: manual
state:
  Ohio Works.restart: held
steps:
  - set: {RESTART.waive: on}
  - set: {Ohio Works.unlock: on}
  - wait: 2s
  - expect: {Ohio Works.lock: unlocked}
