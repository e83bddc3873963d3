title: A waiting train that loses its shunt keeps its turn
layout: owego
steps:
  - occupy: EM_WA
  - occupy: DL_SA
  - vacate: DL_SA
  - occupy: WM_EA
  - {expect: {WH: stop}, for: 5s}
  - occupy: DL_SA
  - {expect: {WH: stop, EH: clear}, for: 1min}
