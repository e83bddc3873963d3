# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PN, any -> caution-slow-speed: delete P_X.repeater=clear"
layout: perth-amboy
field: manual
steps:
  - set: {PN_PB: on}
  - occupy: P_S
  - wait: 2min
  - set: {P_X: unknown}
  - expect: {PN: stop}
