title: Five seconds without a shunt on the crossing changes no route
layout: owego
steps:
  - occupy: DL_SA
  - occupy: EM_WA
  - occupy: DL_X
  - vacate: DL_SA
  - wait: 20s
  - vacate: DL_X
  - {expect: {DN: stop, EH: stop}, for: 5s}
  - occupy: [DL_X, DL_NA]
  - wait: 10s
  - vacate: DL_NA
  - {expect: {DS: stop, EH: stop}, for: 5s}
  - occupy: DL_NA
  - vacate: DL_X
  - {expect: {EH: clear, DS: stop}, within: 6s}
