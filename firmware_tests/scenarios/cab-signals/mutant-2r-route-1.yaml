# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 2R.route, none -> 2R-T10: delete 5T.route=free"
layout: cab-signals
start: cold
field: manual
state:
  Nassau.restart: over
  4T: unknown
  1.block: on
steps:
  - wait: 0s
  - set: {2R-T10: on}
  - wait: 5.001s
  - set: {1.block: off}
  - set: {1.selector: hand}
  - {occupy: 5T, set: {1: reverse, 1.selector: power}}
  - {occupy: 4T, vacate: 5T, set: {2R.call-on: on}}
  - wait: 5.001s
  - set: {2R-T10: off}
  - set: {Nassau.release: on}
  - wait: 2min
  - expect: {1.motor: reverse}
