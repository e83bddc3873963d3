title: Five seconds without a shunt on the single track frees nothing
layout: qo
steps:
  - occupy: EM_W
  - occupy: WM_E
  - occupy: ST
  - vacate: EM_W
  - wait: 20s
  - vacate: ST
  - {expect: {WH: stop, EH: stop}, for: 5s}
  - occupy: ST
  - {expect: {WH: stop}, for: 1min}
