title: An opposing train goes before a following one, even if it came later
layout: qo
steps:
  - occupy: EM_W
  - occupy: ST
  - vacate: EM_W
  - wait: 10s
  - occupy: EM_W
  - wait: 10s
  - occupy: WM_E
  - occupy: [EM_E, EM_EE]
  - vacate: ST
  - vacate: EM_E
  - {expect: {WH: clear, EH: stop}, within: 6s}
  - occupy: ST
  - occupy: WM_W
  - vacate: [WM_E, ST]
  - {expect: {EH: approach, WH: stop}, within: 6s}
