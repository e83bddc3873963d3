title: An Erie train that arrives after a waiting DL&W train waits behind it
layout: owego
steps:
  - occupy: EM_WA
  - wait: 10s
  - occupy: DL_NA
  - wait: 10s
  - occupy: WM_EA
  - expect: {EH: clear, DS: stop, WH: stop}
  - occupy: EM_X
  - expect: {EH: stop}
  - occupy: EM_EA
  - vacate: EM_WA
  - wait: 10s
  - vacate: EM_X
  - {expect: {DS: stop, WH: stop}, for: 5s}
  - {expect: {DS: clear, WH: stop, DLW_IND: stop}, within: 10ms}
  - occupy: DL_X
  - occupy: DL_SA
  - vacate: [DL_NA, DL_X]
  - {expect: {DS: stop, DN: stop, WH: stop}, for: 5s}
  - {expect: {WH: clear, DN: stop}, within: 10ms}
