# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EE_W, any -> clear-block: delete !OB_E.record=clear"
layout: manual-block
field: manual
state:
  SA_W.record: freight
  OB_E.record: freight
  EE_E.record: unreported
  East End.station: closed
steps:
  - expect: {EE_W: stop}
