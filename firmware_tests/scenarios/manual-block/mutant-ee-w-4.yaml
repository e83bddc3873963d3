# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EE_W, any -> clear-block: delete Blocks.restart=over"
layout: manual-block
field: manual
state:
  SA_W.record: freight
  EE_W.record: freight
  EE_E.record: unreported
  Blocks.restart: held
  East End.station: closed
steps:
  - expect: {EE_W: stop}
