# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.restart, held -> timing: invert EH=stop"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 2min
  - expect: {Tower.5.lock: free}
