# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with OB_W.offer, none -> asked passenger: delete SA_W.record=passenger"
layout: manual-block
field: manual
state:
  SA_W.record: unreported
  OB_W.record: passenger
  EE_E.record: unreported
  East End.station: closed
steps:
  - set: {OB_W.form-k: on}
  - expect: {OB_W.offer: none}
