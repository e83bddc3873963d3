# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Spacing.restart, held -> timing: delete EB.output=ok"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - set: {EB.output: lost}
  - expect: {DRAW.motor: normal}
