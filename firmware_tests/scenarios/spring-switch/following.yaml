title: Behind a train that has gone ahead the dwarf shows Restricting
layout: spring-switch
steps:
  - occupy: [SIDING, WM_A]
  - occupy: WM_OS
  - vacate: WM_A
  - press: KEY
  - {expect: {DWARF: stop}, for: 5min, note: the train is on the switch}
  - occupy: WM_W
  - vacate: WM_OS
  - {expect: {DWARF: stop}, for: 5s}
  - {expect: {DWARF: restricting}, within: 1ms, for: 1min}
  - occupy: WM_WW
  - vacate: WM_W
  - {expect: {DWARF: restricting}, for: 5s}
  - {expect: {DWARF: slow-clear}, within: 1ms}
