# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with JG_E.offer, none -> asked passenger: delete !JG_E.cancel=on"
layout: manual-block
field: manual
steps:
  - set: {JG_E.passenger: on}
  - set: {JG_E.cancel: on}
  - expect: {JG_E.offer: none}
