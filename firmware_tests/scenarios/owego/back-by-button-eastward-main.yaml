title: The buttons clear the signals for moves back and forth on the eastward main
layout: owego
steps:
  - occupy: EM_WA
  - occupy: EM_X
  - vacate: EM_WA
  - occupy: EM_EA
  - vacate: EM_X
  - wait: 10s
  - press: WD_PB
  - expect: {WD: restricting}
  - occupy: EM_X
  - expect: {WD: stop}
  - vacate: EM_EA
  - occupy: EM_WA
  - vacate: EM_X
  - {expect: {EH: stop}, for: 1min}
  - press: EH_PB
  - expect: {EH: clear}
