# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with MILL.release, waiting/timing/released -> idle: delete !UNLOCK=unlock"
layout: ctc
field: manual
steps:
  - set: {UNLOCK: unlock}
  - expect: {SW1.motor: normal}
