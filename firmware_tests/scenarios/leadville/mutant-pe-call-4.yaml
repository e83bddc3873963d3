# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.call, standing/receding -> waiting: delete PRR_W.repeater=occupied/fading"
layout: leadville
start: cold
field: manual
state:
  PRR_X: unknown
  PRR_W: unknown
  Leadville.restart: over
steps:
  - wait: 0s
  - occupy: [PRR_W, PRR_X]
  - set: {Leadville.release: on, PRR_W: unknown}
  - set: {Leadville.release: off}
  - vacate: PRR_X
  - occupy: PRR_W
  - wait: 5.001s
  - expect: {PE: stop}
