# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with W1, any -> approach: delete !2RA.route=2RA-W1"
layout: southport
field: manual
steps:
  - set: {2RB.cancel: on}
  - set: {2RA-W1: on}
  - occupy: 9T
  - set: {2L-E1: on}
  - vacate: 9T
  - occupy: 1WT
  - vacate: 1WT
  - wait: 2min5.001s
  - set: {X1: reverse}
  - set: {2L.cancel: on}
  - expect: {W1: stop-and-proceed}
