title: A train that stays on the far approach is excused for fifteen minutes
layout: highway-crossing
steps:
  - occupy: WM_EA
  - occupy: WM_X
  - occupy: WM_WA
  - vacate: [WM_EA, WM_X]
  - wait: 5001ms
  - {expect: {BELL: off}, for: 899999ms}
  - {expect: {BELL: on, LIGHTS: on}, within: 1ms, for: 1h}
