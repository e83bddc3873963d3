# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.restart, timing -> held: delete EH.output=ok"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - set: {EH.output: lost}
  - wait: 2min
  - expect: {Tower.5.lock: locked}
