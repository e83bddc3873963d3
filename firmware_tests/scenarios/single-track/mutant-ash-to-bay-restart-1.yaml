# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ash to Bay.restart, held -> timing: delete AE.output=ok"
layout: single-track
start: cold
field: manual
steps:
  - wait: 0s
  - set: {AE.output: lost}
  - expect: {A3W: stop-and-proceed}
