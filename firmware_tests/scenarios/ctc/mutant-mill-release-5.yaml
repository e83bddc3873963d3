# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with MILL.release, waiting -> timing: delete East Alder.restart=over"
layout: ctc
start: cold
field: manual
state:
  West Birch.restart: over
  C: unknown
  BIRCH_M: unknown
  ALDER_S: unknown
  ALDER_M: unknown
  A: unknown
  4L.output: unknown
  22E.output: unknown
steps:
  - wait: 0s
  - set: {UNLOCK: unlock}
  - expect: {SW1.motor: normal}
