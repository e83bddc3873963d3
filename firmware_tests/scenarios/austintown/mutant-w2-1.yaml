# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with W2, any -> clear: delete Ohio Works.lever.tappet=normal/fouled normal"
layout: austintown
start: cold
field: manual
state:
  Ohio Works.lever: unknown
  E1.output: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - expect: {W2: stop}
