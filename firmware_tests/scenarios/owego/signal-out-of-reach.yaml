title: A signal that may be stuck at Clear keeps the crossing, and drops the signal behind it
layout: owego
steps:
  - occupy: EM_WA
  - occupy: WM_EA
  - set: {EH.output: lost}
  - vacate: [EM_WA, WM_EA]
  - occupy: DL_SA
  - {expect: {DN: stop, E1: stop-and-proceed}, for: 10min}
  - set: {EH.output: ok}
  - {expect: {DN: clear}, after: 1min}
