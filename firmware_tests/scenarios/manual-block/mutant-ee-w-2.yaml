# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EE_W, any -> permissive-block: delete EE_WOS.repeater=clear"
layout: manual-block
start: cold
field: manual
state:
  SA_W.record: 2 freights
  OB_WT: unknown
  OB_EOS: unknown
  OB_EE: unknown
  OB_E.record: clear
  EE_WOS: unknown
  EE_W.record: freight
  Blocks.restart: over
  East End.station: closed
steps:
  - wait: 0s
  - expect: {EE_W: stop}
