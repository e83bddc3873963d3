title: A move against the current gets no signal, and holds both while on the single track
layout: qo
steps:
  - occupy: WM_W
  - {expect: {EH: stop, WH: stop}, for: 1min}
  - occupy: ST
  - vacate: WM_W
  - occupy: EM_W
  - wait: 1s
  - occupy: WM_E
  - {expect: {EH: stop, WH: stop}, for: 10min}
