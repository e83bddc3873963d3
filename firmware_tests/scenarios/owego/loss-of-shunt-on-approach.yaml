title: Five seconds without a shunt on an approach changes no route
layout: owego
steps:
  - occupy: DL_SA
  - occupy: EM_WA
  - vacate: DL_SA
  - {expect: {DN: clear, EH: stop}, for: 5s}
  - occupy: DL_SA
  - {expect: {DN: clear, EH: stop}, for: 5min}
