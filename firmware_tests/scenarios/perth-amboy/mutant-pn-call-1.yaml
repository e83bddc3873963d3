# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PN.call, waiting/standing -> keyed: delete P_S.repeater=occupied/fading"
layout: perth-amboy
start: cold
field: manual
steps:
  - wait: 0s
  - occupy: P_S
  - set: {PN_PB: on, P_S: unknown}
  - wait: 2min
  - expect: {LW: clear}
