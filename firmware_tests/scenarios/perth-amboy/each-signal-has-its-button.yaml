title: A button works only its own signal, and only for a train that is there
layout: perth-amboy
steps:
  - press: PN_PB
  - expect: {LE: clear, LW: clear}
  - occupy: P_N
  - press: PN_PB
  - expect: {LE: clear, LW: clear}
  - press: PS_PB
  - {expect: {LE: stop, PS: stop}, for: 1min}
  - press: PS_PB
  - {expect: {PS: stop}, for: 58s, note: pressing again does not shorten the time}
  - {expect: {PS: caution-slow-speed, PN: stop}, within: 2s}
