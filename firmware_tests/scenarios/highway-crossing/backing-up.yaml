title: A train that backs gets the island's warning, and is then leaving the other way
layout: highway-crossing
steps:
  - occupy: WM_EA
  - occupy: WM_X
  - occupy: WM_WA
  - vacate: [WM_EA, WM_X]
  - {expect: {LIGHTS: off}, within: 16s}
  - occupy: WM_X
  - expect: {LIGHTS: on}
  - occupy: WM_EA
  - vacate: [WM_WA, WM_X]
  - {expect: {LIGHTS: off}, within: 16s}
  - occupy: WM_WA
  - expect: {LIGHTS: on}
