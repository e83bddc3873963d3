# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with JG_E, any -> permissive-block: delete JG_E.record=2 freights/3 freights"
layout: manual-block
field: manual
steps:
  - set: {JG_E.passenger: on}
  - set: {JG_E.give: on}
  - occupy: OB_WOS
  - expect: {JG_E: stop}
