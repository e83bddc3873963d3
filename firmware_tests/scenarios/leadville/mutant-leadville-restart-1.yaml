# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Leadville.restart, held -> timing: invert PE=stop"
layout: leadville
start: cold
field: manual
steps:
  - wait: 0s
  - set: {LEADVILLE.handle: diagonal}
  - occupy: AU_N
  - wait: 2min
  - expect: {AS: clear}
