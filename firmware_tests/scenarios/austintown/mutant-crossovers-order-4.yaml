# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Crossovers.order, aside -> opening: invert PRR_SW=normal"
layout: austintown
field: manual
steps:
  - set: {WABASH_SW: reverse}
  - set: {BO_XO: open, WABASH_SW: normal}
  - set: {BO_XO: reverse}
  - set: {PRR_SW: reverse}
  - wait: 2s
  - expect: {DE: restricting}
