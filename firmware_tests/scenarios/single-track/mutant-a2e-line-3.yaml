# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A2E.line, clear -> following: delete A3E.line=following"
layout: single-track
field: manual
steps:
  - {occupy: [A2, A3], set: {BAY_WSW: open}}
  - vacate: A2
  - wait: 5.001s
  - expect: {A1E: stop-and-proceed}
