# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with JG_E.record, clear -> unreported: delete !OB_W.record=clear"
layout: manual-block
field: manual
state:
  OB_W.record: freight
steps:
  - occupy: JG_OS
  - expect: {JG_E.record: clear}
