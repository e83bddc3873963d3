# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EE_E.record, clear -> unreported: delete East End.station=closed"
layout: manual-block
field: manual
state:
  OB_E.record: unreported
  EE_W.record: unreported
steps:
  - occupy: EE_EOS
  - expect: {EE_E.record: unreported}
