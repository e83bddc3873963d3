# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Ash to Bay.restart, timing -> held: delete AE.output=ok"
layout: single-track
start: cold
field: manual
steps:
  - wait: 0s
  - set: {AE.output: lost}
  - wait: 2min
  - expect: {AW: stop}
