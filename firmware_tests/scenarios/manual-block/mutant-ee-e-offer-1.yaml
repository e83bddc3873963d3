# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EE_E.offer, none -> asked passenger: delete East End.station=closed"
layout: manual-block
field: manual
steps:
  - set: {East End.office: closed}
  - set: {EE_E.passenger: on}
  - expect: {East End.station: closed}
