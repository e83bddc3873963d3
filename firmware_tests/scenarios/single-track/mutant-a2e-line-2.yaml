# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A2E.line, any -> clear: delete BAY_WSW=normal/open"
layout: single-track
field: manual
steps:
  - {occupy: [A3, BAY_WOS], set: {BAY_WSW: reverse}}
  - vacate: A3
  - wait: 5.001s
  - expect: {A1E: stop-and-proceed}
