# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Blocks.restart, timing -> held: delete JG_E.output=ok"
layout: manual-block
field: manual
state:
  Blocks.restart: held
steps:
  - set: {JG_E.output: lost}
  - wait: 5.001s
  - set: {OB_E.freight: on}
  - occupy: OB_ET
  - set: {OB_E.give: on}
  - wait: 1min54.999s
  - expect: {OB_E.offer: asked freight}
