# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with JG_E.record, passenger/freight/unreported -> clear: delete JG_OS.repeater=clear"
layout: manual-block
field: manual
steps:
  - set: {JG_E.freight: on}
  - set: {JG_E.give: on}
  - occupy: JG_OS
  - set: {JG_E.arrived: on}
  - expect: {JG_E.record: freight}
