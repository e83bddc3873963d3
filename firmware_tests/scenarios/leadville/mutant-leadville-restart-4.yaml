# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Leadville.restart, timing -> over: delete RESTART.waive=on"
layout: leadville
start: cold
field: manual
state:
  PW.output: unknown
steps:
  - wait: 0s
  - set: {PW.output: ok, RESTART.waive: on}
  - set: {AN.output: lost}
  - wait: 5.001s
  - occupy: AU_N
  - set: {LEADVILLE.handle: diagonal}
  - wait: 2min
  - set: {AN.output: ok}
  - expect: {AS: clear}
