# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with A3E.line, following -> blocked: delete BAY_WOS.repeater=clear"
layout: single-track
start: cold
field: manual
steps:
  - wait: 0s
  - wait: 5.001s
  - {occupy: [A3, BAY_WOS], set: {BAY_WSW: reverse}}
  - vacate: BAY_WOS
  - vacate: A3
  - wait: 5.001s
  - expect: {A1E: stop-and-proceed}
