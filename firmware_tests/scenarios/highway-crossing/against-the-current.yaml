title: A train against the current is warned of too
layout: highway-crossing
steps:
  - occupy: EM_EA
  - {expect: {LIGHTS: on, GATES: down}, within: 4s}
  - occupy: EM_X
  - occupy: EM_WA
  - vacate: [EM_EA, EM_X]
  - {expect: {LIGHTS: off}, within: 16s}
  - occupy: [EM_WF, EM_WT]
  - {expect: {LIGHTS: off}, for: 1min}
