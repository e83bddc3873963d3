# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with JG_E.offer, timing -> withdrawn: delete JG_E.output=ok"
layout: manual-block
field: manual
steps:
  - set: {JG_E.passenger: on}
  - set: {JG_E.give: on}
  - set: {JG_OS: unknown}
  - set: {JG_E.output: lost}
  - expect: {JG_E.offer: withdrawn}
