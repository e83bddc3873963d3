# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Crossovers.order, normal/opened -> opening: invert PRR_SW=normal"
layout: austintown
field: manual
steps:
  - set: {BO_XO: reverse}
  - set: {BO_XO: open}
  - set: {BO_XO: reverse}
  - set: {PRR_SW: reverse}
  - wait: 2s
  - expect: {DE: restricting}
