# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, waiting -> timing: delete W1.output=ok"
layout: spring-switch
field: manual
steps:
  - occupy: WM_E
  - set: {KEY: on}
  - set: {W1.output: lost}
  - expect: {SWSIG: green}
