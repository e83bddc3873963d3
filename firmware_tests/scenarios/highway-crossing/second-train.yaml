title: A train on the other track keeps the gates down, or brings them straight back
layout: highway-crossing
steps:
  - occupy: EM_WA
  - wait: 25s
  - occupy: EM_X
  - occupy: [EM_EA, WM_EF]
  - vacate: [EM_WA, EM_X]
  - {expect: {GATES: down, BELL: on}, for: 1min}
  - occupy: WM_EA
  - occupy: WM_X
  - occupy: WM_WA
  - vacate: [WM_EF, WM_EA, WM_X]
  - {expect: {GATES: up, LIGHTS: on}, within: 6s}
  - {occupy: EM_WF, note: a third follows the first}
  - expect: {GATES: down, BELL: on}
