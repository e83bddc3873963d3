title: A loss of shunt lifts nothing, and a dead detector warns even behind a train
layout: highway-crossing
steps:
  - occupy: WM_EA
  - wait: 10s
  - vacate: WM_EA
  - {expect: {GATES: down}, for: 5s}
  - occupy: WM_EA
  - occupy: WM_X
  - occupy: WM_WA
  - vacate: [WM_EA, WM_X]
  - {expect: {LIGHTS: off}, within: 16s}
  - set: {WM_WA: unknown}
  - {expect: {LIGHTS: on}, for: 1h}
