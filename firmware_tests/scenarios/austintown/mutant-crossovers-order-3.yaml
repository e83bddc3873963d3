# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Crossovers.order, normal/opening/aside -> wrong: delete PRR_SW=normal"
layout: austintown
field: manual
steps:
  - set: {PRR_SW: open}
  - set: {BO_XO: open}
  - set: {BO_XO: normal}
  - expect: {E2: approach}
