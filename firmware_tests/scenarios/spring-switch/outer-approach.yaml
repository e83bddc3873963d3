title: A train that can already see the approach signal makes time run, and so does a dead detector
layout: spring-switch
steps:
  - occupy: WM_E
  - press: KEY
  - {expect: {DWARF: slow-clear}, after: 4min}
  - press: RESTORE
  - {vacate: WM_E, set: {WM_A: unknown}}
  - wait: 10s
  - press: KEY
  - {expect: {DWARF: slow-clear}, after: 4min}
