# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with East End.station, closed -> open: delete !EE_E.record=clear"
layout: manual-block
field: manual
state:
  EE_E.record: passenger
  East End.station: closed
steps:
  - expect: {East End.station: closed}
