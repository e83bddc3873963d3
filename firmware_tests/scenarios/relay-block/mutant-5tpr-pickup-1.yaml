# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 5TPR.pickup, any -> off: delete 5TR=on"
layout: relay-block
field: manual
steps:
  - wait: 6s
  - set: {5TR: on}
  - expect: {5TPR: off}
