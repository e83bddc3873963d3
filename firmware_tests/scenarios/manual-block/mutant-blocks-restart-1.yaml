# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Blocks.restart, held -> timing: delete JG_E.output=ok"
layout: manual-block
start: cold
field: manual
steps:
  - wait: 0s
  - set: {JG_E.output: lost}
  - expect: {East End.station: open}
