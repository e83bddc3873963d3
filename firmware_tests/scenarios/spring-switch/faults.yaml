title: Open points, a dead detector and a signal out of reach each keep the dwarf at Stop
layout: spring-switch
steps:
  - press: KEY
  - {expect: {DWARF: slow-clear}, within: 5s}
  - set: {SW: open}
  - expect: {DWARF: stop}
  - set: {SW: reverse}
  - expect: {DWARF: slow-clear}
  - set: {SW: normal, W1.output: lost}
  - {expect: {DWARF: stop}, for: 10min}
  - set: {W1.output: ok}
  - {expect: {DWARF: slow-clear}, within: 5s}
  - set: {WM_W: unknown}
  - {expect: {DWARF: stop}, for: 10min}
