# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ohio Works.lever.tappet, unset -> reverse: delete Ohio Works.lock=unlocked"
layout: austintown
start: cold
field: manual
state:
  Ohio Works.lever: reverse
  E_SW: unknown
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {Ohio Works.lever: normal}
  - set: {E_SW: normal}
  - expect: {W2: clear}
