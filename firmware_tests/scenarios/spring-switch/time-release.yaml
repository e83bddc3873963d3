title: With a train on the approach, the dwarf waits four minutes that nothing shortens
layout: spring-switch
steps:
  - occupy: [SIDING, WM_A]
  - set: {KEY: on}
  - set: {KEY: off}
  - {expect: {W1: stop-and-proceed, DWARF: stop}, for: 1min}
  - press: KEY
  - vacate: WM_A
  - {expect: {DWARF: stop}, for: 5s, note: a loss of shunt}
  - occupy: WM_A
  - {expect: {W1: stop-and-proceed, DWARF: stop}, for: 174499ms}
  - {expect: {W1: stop-and-proceed, DWARF: slow-clear}, within: 1ms}
