title: Against a train that runs east on the westward main the dwarf stays at Stop
layout: spring-switch
steps:
  - occupy: [SIDING, WM_W]
  - press: KEY
  - {expect: {DWARF: stop, SWSIG: green}, for: 10min}
  - occupy: WM_OS
  - vacate: WM_W
  - wait: 10s
  - {occupy: WM_W, note: a second one follows it}
  - occupy: WM_A
  - vacate: WM_OS
  - {expect: {DWARF: stop}, for: 10min}
  - vacate: WM_W
  - {expect: {DWARF: slow-clear}, within: 6s}
  - {occupy: WM_W, note: a third comes while the dwarf is clear}
  - {expect: {DWARF: stop}, for: 1min}
