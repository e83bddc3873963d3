# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, timing/released -> waiting: delete W1.output=ok"
layout: spring-switch
field: manual
steps:
  - set: {KEY: on}
  - wait: 2s
  - set: {W1.output: lost}
  - set: {W1.output: ok}
  - expect: {DWARF: stop}
