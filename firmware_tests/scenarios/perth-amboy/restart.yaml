title: After a restart neither road has a signal for two minutes
layout: perth-amboy
start: cold
steps:
  - {expect: {LE: stop, LW: stop, PN: stop, PS: stop}, for: 119s}
  - {expect: {LE: clear, LW: clear}, within: 2s}
