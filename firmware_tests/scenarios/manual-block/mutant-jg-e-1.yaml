# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with JG_E, any -> clear-block: delete JG_E.record=passenger/freight"
layout: manual-block
field: manual
state:
  JG_E.record: 2 freights
steps:
  - set: {JG_E.freight: on}
  - set: {JG_E.give: on}
  - expect: {JG_E: permissive-block}
