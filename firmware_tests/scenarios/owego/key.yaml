title: The key takes the DL&W's signal at once, and gives the Erie's a minute later
layout: owego
steps:
  - occupy: DL_NA
  - occupy: EM_WA
  - expect: {DS: clear, DLW_IND: stop}
  - set: {ERIE_KEY: on}
  - expect: {DS: stop}
  - wait: 1s
  - set: {ERIE_KEY: off}
  - wait: 29s
  - {press: ERIE_KEY, note: a second turn does not shorten the minute}
  - {expect: {EH: stop, DS: stop}, for: 29499ms}
  - {expect: {EH: clear, DS: stop}, within: 1ms}
  - occupy: EM_X
  - occupy: EM_EA
  - vacate: [EM_WA, EM_X]
  - {expect: {DS: clear}, within: 6s}
