# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Spacing.restart, timing -> held: delete EB.output=ok"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - set: {EB.output: lost}
  - wait: 5.001s
  - set: {EB.output: ok}
  - set: {EB.passenger: on}
  - wait: 9min54.999s
  - expect: {EB: stop}
