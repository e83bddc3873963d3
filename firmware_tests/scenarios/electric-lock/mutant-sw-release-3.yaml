# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, waiting -> timing: delete W1.output=ok"
layout: electric-lock
field: manual
steps:
  - set: {KEY: on}
  - wait: 5s
  - occupy: WM_R
  - set: {W1.output: lost}
  - vacate: WM_R
  - expect: {OIL_IND: clear}
