# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Leadville.restart, timing -> held: delete PE.output=ok"
layout: leadville
start: cold
field: manual
steps:
  - wait: 0s
  - set: {PE.output: lost}
  - set: {LEADVILLE.handle: diagonal}
  - wait: 2min
  - occupy: AU_N
  - set: {PE.output: ok}
  - expect: {AS: stop}
