# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Leadville.restart, held -> timing: delete PE.output=ok"
layout: leadville
start: cold
field: manual
steps:
  - wait: 0s
  - set: {PE.output: lost}
  - expect: {LEADVILLE: vertical}
