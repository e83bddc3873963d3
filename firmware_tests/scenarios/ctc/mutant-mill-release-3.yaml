# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with MILL.release, waiting/timing -> released: delete UNLOCK=unlock"
layout: ctc
field: manual
state:
  PADLOCK: out
steps:
  - set: {UNLOCK: unlock}
  - set: {UNLOCK: lock}
  - wait: 2s
  - expect: {LOCK: locked}
