# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with OB_E.offer, asked passenger -> giving passenger: delete EE_EOS.repeater=clear"
layout: manual-block
field: manual
state:
  JG_E.record: passenger
  East End.office: closed
  East End.station: closed
steps:
  - set: {EE_EOS: unknown, OB_E.form-k: on, OB_E.give: on}
  - expect: {OB_E.offer: asked passenger}
