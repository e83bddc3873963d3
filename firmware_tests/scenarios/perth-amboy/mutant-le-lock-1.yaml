# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with LE.lock, locked -> passed: delete LE_X.repeater=occupied"
layout: perth-amboy
field: manual
steps:
  - {occupy: [LE_X, LW_W, P_S], set: {PN_PB: on}}
  - vacate: [LE_X, P_S]
  - wait: 1min54.999s
  - set: {LE_X: unknown}
  - occupy: P_N
  - set: {PS_PB: on}
  - vacate: LE_X
  - occupy: LE_E
  - wait: 5.001s
  - expect: {PS: stop}
