title: A train that leaves asks for nothing and holds nothing
layout: owego
steps:
  - occupy: EM_WA
  - occupy: EM_X
  - vacate: EM_WA
  - occupy: EM_EA
  - vacate: EM_X
  - {expect: {WD: stop, EH: stop}, for: 10min}
  - occupy: DL_SA
  - expect: {DN: clear}
