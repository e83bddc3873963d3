# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with East End.station, closed -> open: delete OB_E.offer=none"
layout: manual-block
start: cold
field: manual
state:
  SA_W.record: clear
  SA_OS: unknown
  OB_WT: unknown
  OB_ET: unknown
  OB_EE: unknown
  OB_E.record: clear
  JG_E.record: 2 freights
  East End.office: unknown
  EE_W.record: clear
  EE_SA: unknown
  EE_E.record: clear
  Blocks.restart: over
steps:
  - wait: 0s
  - set: {East End.office: closed}
  - set: {OB_E.form-k: on}
  - set: {East End.office: open}
  - expect: {East End.station: closed}
