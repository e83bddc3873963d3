# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A2E.line, clear -> following: delete BAY_WSW=normal/open"
layout: single-track
field: manual
steps:
  - {occupy: [A1, A2, A3, BAY_WOS], set: {BAY_WSW: reverse}}
  - vacate: A1
  - wait: 5.001s
  - expect: {AE: stop}
