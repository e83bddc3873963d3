# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Spacing.restart, timing -> over: delete Spacing.restart time=up"
layout: welland
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 10min
  - set: {WB.passenger: on}
  - expect: {WB: clear}
