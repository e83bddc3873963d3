# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W, any -> clear-slow-speed: delete 1.call=normal"
layout: train-starting
field: manual
steps:
  - set: {11W.conductor: on, 11W.lever: west, A.code: on}
  - set: {1.selector: hand}
  - set: {1: reverse, 1.selector: power}
  - {occupy: TK11, set: {1: normal, 11W.acknowledge: on}}
  - expect: {11W: stop}
