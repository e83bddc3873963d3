# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with JG_E.record, 3 freights -> 2 freights: delete JG_E.report=now"
layout: manual-block
field: manual
steps:
  - set: {JG_E.freight: on}
  - set: {JG_E.give: on}
  - occupy: JG_OS
  - vacate: JG_OS
  - wait: 5.001s
  - occupy: JG_OS
  - vacate: JG_OS
  - wait: 5.001s
  - expect: {JG_E.record: 3 freights}
