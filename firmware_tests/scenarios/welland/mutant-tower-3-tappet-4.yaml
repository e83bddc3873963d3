# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.3.tappet, unset -> normal: invert !EH.route=EH-To Montrose"
layout: welland
start: cold
field: manual
state:
  Tower.restart: over
  GN.output: unknown
  E_DERAIL: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - expect: {Tower.5.lock: free}
