title: Points that stay open behind a train hold the signal
layout: qo
steps:
  - occupy: EM_W
  - occupy: WM_E
  - occupy: ST
  - set: {E_SW: open}
  - occupy: EM_E
  - vacate: [EM_W, ST]
  - {expect: {WH: stop}, for: 10min}
  - set: {E_SW: normal}
  - expect: {WH: clear}
