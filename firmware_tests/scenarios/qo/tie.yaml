title: Of two trains that come at the same instant, the one at the signal listed first goes
layout: qo
steps:
  - occupy: [EM_W, WM_E]
  - {expect: {EH: clear, WH: stop}, for: 1min}
