# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with 11W.calling, any -> off: delete 11W.lock=passed/dropping/timing/released"
layout: train-starting
field: manual
steps:
  - occupy: TK11
  - set: {11W-To the North River: on}
  - set: {11W.call-on: on}
  - occupy: LADDER
  - expect: {1.motor: normal}
