title: Every signal rests at Stop, and each approach calls its own
layout: owego
steps:
  - {expect: {EH: stop, WH: stop, ED: stop, WD: stop, DN: stop, DS: stop, OE: stop, OW: stop}, for: 10min}
  - occupy: [EM_WA, WM_EA]
  - expect: {EH: clear, WH: clear, E1: stop-and-proceed, DN: stop, DS: stop, DLW_IND: clear}
