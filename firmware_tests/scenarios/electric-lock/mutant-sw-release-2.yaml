# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, waiting/timing -> released: delete SW.request=keyed/needed/used"
layout: electric-lock
field: manual
steps:
  - occupy: WM_R
  - set: {KEY: on}
  - wait: 7s
  - vacate: WM_R
  - expect: {IND: clear}
