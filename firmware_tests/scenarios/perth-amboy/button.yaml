title: The button takes the crossing away, and two minutes later gives Caution-Slow-Speed
layout: perth-amboy
steps:
  - {expect: {LE: clear, LW: clear, PN: stop, PS: stop}, for: 10min}
  - occupy: P_S
  - {expect: {LE: clear, LW: clear, PN: stop}, for: 10min, note: a train alone asks for nothing}
  - set: {PN_PB: on}
  - expect: {LE: stop, LW: stop}
  - set: {PN_PB: off}
  - {expect: {LE: stop, LW: stop, PN: stop}, for: 119s}
  - {expect: {PN: caution-slow-speed, PS: stop}, within: 2s}
  - occupy: P_X
  - expect: {PN: stop}
  - {occupy: P_N, vacate: P_S}
  - wait: 20s
  - vacate: P_X
  - {expect: {LE: stop, LW: stop}, for: 5s}
  - {expect: {LE: clear, LW: clear, PS: stop}, within: 1s}
