# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.started, any -> off: delete TK11.repeater=clear"
layout: train-starting
field: manual
steps:
  - set: {11W.conductor: on}
  - set: {11W.acknowledge: on}
  - set: {11W-To the North River: on}
  - expect: {11W: stop}
