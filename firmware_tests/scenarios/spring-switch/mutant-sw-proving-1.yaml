# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.proving, any -> off: delete !SW.release=idle"
layout: spring-switch
field: manual
steps:
  - set: {KEY: on}
  - set: {SW: reverse}
  - wait: 2s
  - set: {RESTORE: on}
  - set: {RESTORE: off}
  - expect: {DWARF: stop}
