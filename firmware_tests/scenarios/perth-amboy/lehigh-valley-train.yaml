title: A Lehigh Valley train that is on the crossing keeps it, however long the PRR has waited
layout: perth-amboy
steps:
  - occupy: LE_A
  - occupy: LE_X
  - expect: {LE: stop, LW: clear}
  - {vacate: LE_A, occupy: P_S}
  - press: PN_PB
  - {expect: {PN: stop}, for: 5min}
  - occupy: LE_E
  - vacate: LE_X
  - {expect: {PN: stop}, for: 5s}
  - {expect: {PN: caution-slow-speed}, within: 1s}
