title: The buttons clear the signals for moves back and forth on the westward main
layout: owego
steps:
  - occupy: WM_EA
  - occupy: WM_X
  - vacate: WM_EA
  - occupy: WM_WA
  - vacate: WM_X
  - {expect: {ED: stop}, for: 1min}
  - press: ED_PB
  - expect: {ED: restricting}
  - occupy: WM_X
  - vacate: WM_WA
  - occupy: WM_EA
  - vacate: WM_X
  - {expect: {WH: stop}, for: 1min}
  - press: WH_PB
  - expect: {WH: clear}
