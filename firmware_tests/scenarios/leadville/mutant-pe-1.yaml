# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE, any -> clear: delete PRR_W.repeater=occupied/fading"
layout: leadville
start: cold
field: manual
steps:
  - wait: 0s
  - occupy: PRR_W
  - wait: 2min
  - set: {PRR_W: unknown}
  - expect: {PE: stop}
