# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, unset -> normal: delete E_DERAIL=normal"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - set: {Tower.3: reverse}
  - wait: 2min
  - expect: {Tower.5.lock: free}
