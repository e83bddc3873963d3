# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Blocks.restart, timing -> over: delete RESTART.waive=on"
layout: manual-block
field: manual
state:
  Blocks.restart: held
steps:
  - set: {RESTART.waive: on}
  - set: {EE_W.passenger: on}
  - set: {EE_W.give: on}
  - expect: {EE_W.offer: given passenger}
