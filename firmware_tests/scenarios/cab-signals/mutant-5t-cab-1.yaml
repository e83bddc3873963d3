# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 5T.cab, any -> clear: delete 1.call=normal"
layout: cab-signals
start: cold
field: manual
state:
  RAIL_8: unknown
  RAIL_7: unknown
  Nassau.restart: over
  8T: unknown
  8AT: unknown
  7T: unknown
  7AT: unknown
  6T: unknown
  4T: unknown
  3T: unknown
  2R.block: unknown
  1.block: on
  1: unknown
steps:
  - wait: 0s
  - {vacate: [6T, 7AT, 7T], set: {2R.block: off}}
  - wait: 5.001s
  - set: {1: reverse, RAIL_7: live}
  - set: {2R-To Jersey City: on}
  - set: {1: normal}
  - expect: {5T.cab: caution-slow-speed}
