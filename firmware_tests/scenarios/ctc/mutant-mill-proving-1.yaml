# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with MILL.proving, any -> off: delete East Alder.restart=over"
layout: ctc
field: manual
state:
  East Alder.restart: held
steps:
  - set: {UNLOCK: unlock}
  - wait: 2min
  - expect: {IND: stop}
