# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with OB_E.record, clear -> unreported: delete SA_W.record=passenger/freight/2 freights/3 freights/unreported"
layout: manual-block
start: cold
field: manual
state:
  SA_W.record: clear
  OB_EOS: unknown
  OB_E.record: clear
  JG_E.record: 3 freights
  East End.office: closed
  EE_W.record: clear
  EE_E.record: clear
  Blocks.restart: over
  East End.station: closed
steps:
  - wait: 0s
  - occupy: OB_EOS
  - expect: {OB_E.record: unreported}
