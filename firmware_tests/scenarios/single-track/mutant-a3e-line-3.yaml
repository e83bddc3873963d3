# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A3E.line, following -> blocked: delete BAY_WOS=unknown"
layout: single-track
field: manual
steps:
  - occupy: A3
  - occupy: BAY_WOS
  - set: {BAY_WOS: unknown}
  - vacate: A3
  - wait: 5.001s
  - expect: {A1E: stop-and-proceed}
