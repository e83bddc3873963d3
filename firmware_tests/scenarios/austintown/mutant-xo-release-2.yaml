# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with XO.release, waiting/timing/released -> idle: delete Ohio Works.lever.tappet=normal/fouled normal"
layout: austintown
start: cold
field: manual
state:
  Ohio Works.restart: over
  Ohio Works.lever: unknown
  E_DERAIL: unknown
  E1.output: unknown
steps:
  - wait: 0s
  - set: {E_DERAIL: normal, Ohio Works.unlock: on}
  - set: {E1.output: ok, Ohio Works.unlock: off}
  - wait: 5.001s
  - set: {Ohio Works.unlock: on}
  - expect: {Ohio Works.lock: unlocked}
