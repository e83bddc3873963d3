# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ohio Works.restart, timing -> over: invert Ohio Works.restart time=up"
layout: austintown
start: cold
field: manual
steps:
  - wait: 0s
  - set: {Ohio Works.unlock: on}
  - wait: 5.001s
  - expect: {Ohio Works.lock: locked}
