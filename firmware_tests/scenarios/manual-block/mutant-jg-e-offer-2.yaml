# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with JG_E.offer, asked freight -> giving freight: delete JG_OS.repeater=clear"
layout: manual-block
field: manual
steps:
  - set: {JG_E.give: on}
  - set: {JG_E.freight: on}
  - occupy: JG_OS
  - expect: {JG_E.record: freight}
