# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with East End.station, open -> closed: delete !EE_E.record=clear"
layout: manual-block
field: manual
steps:
  - set: {EE_E.passenger: on}
  - set: {East End.office: closed}
  - set: {EE_E.give: on}
  - occupy: EE_EOS
  - expect: {East End.station: open}
