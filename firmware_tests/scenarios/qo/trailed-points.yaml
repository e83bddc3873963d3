title: Points pushed open by a trailing train are no fault
layout: qo
steps:
  - occupy: EM_W
  - occupy: WM_E
  - occupy: ST
  - set: {W_SW: open}
  - vacate: EM_W
  - wait: 30s
  - set: {W_SW: normal, E_SW: open}
  - occupy: EM_E
  - vacate: ST
  - set: {E_SW: normal}
  - {expect: {WH: clear}, within: 6s}
