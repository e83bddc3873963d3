title: A fleeted signal clears again behind each train, and keeps its route meanwhile
layout: southport
steps:
  - press: 2L-W2
  - set: {2L.fleet: on}
  - occupy: [1WT, 9T]
  - occupy: WM_WA
  - vacate: [1WT, 9T]
  - wait: 10s
  - press: 4R-W1
  - expect: {2L: stop, X1.motor: normal}
  - occupy: WM_W
  - vacate: WM_WA
  - {expect: {2L: approach}, within: 6s}
  - set: {2L.fleet: off}
  - expect: {2L: approach}
  - occupy: [1WT, 9T, WM_WA]
  - vacate: [1WT, 9T]
  - wait: 10s
  - vacate: WM_WA
  - {expect: {2L: stop}, for: 1min}
