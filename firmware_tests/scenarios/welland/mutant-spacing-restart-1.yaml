# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Spacing.restart, held -> timing: invert EB=stop"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 5.001s
  - set: {RESTART.waive: on}
  - set: {WB.freight: on}
  - expect: {WB: clear}
