# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with MILL.release, idle -> waiting: delete B.repeater=occupied"
layout: ctc
field: manual
steps:
  - set: {East Alder.code: on}
  - set: {4: east}
  - set: {UNLOCK: unlock}
  - occupy: B
  - wait: 4min
  - expect: {IND: clear}
