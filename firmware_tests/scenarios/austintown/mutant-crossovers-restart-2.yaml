# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Crossovers.restart, timing -> over: invert Crossovers.restart time=up"
layout: austintown
start: cold
field: manual
steps:
  - wait: 0s
  - set: {BO_XO: reverse}
  - set: {PRR_SW: reverse}
  - wait: 5.001s
  - expect: {DE: stop}
