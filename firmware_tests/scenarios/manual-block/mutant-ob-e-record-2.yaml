# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with OB_E.record, passenger/freight/unreported -> clear: delete EE_T.repeater=clear"
layout: manual-block
field: manual
state:
  SA_W.record: freight
  OB_W.record: passenger
  OB_E.record: passenger
  JG_E.record: 3 freights
  EE_W.record: freight
  EE_E.record: unreported
  East End.station: closed
steps:
  - {occupy: EE_T, set: {OB_E.arrived: on}}
  - expect: {OB_E.record: passenger}
