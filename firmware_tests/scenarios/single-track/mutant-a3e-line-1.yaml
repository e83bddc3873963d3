# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A3E.line, any -> clear: delete BAY_WSW=normal"
layout: single-track
field: manual
steps:
  - set: {BAY_WSW: open}
  - expect: {A1E: stop-and-proceed}
