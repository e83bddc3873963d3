# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WH, any -> restricting: delete AQ=auto/siding"
layout: qo
start: cold
field: manual
state:
  WM_WW: unknown
  ST: unknown
  QO.restart: over
  AQ: siding
steps:
  - wait: 0s
  - vacate: ST
  - wait: 5.001s
  - occupy: WM_E
  - set: {AQ: unknown}
  - expect: {WH: stop}
