title: A train that stands on an approach keeps its signal
layout: owego
steps:
  - occupy: WM_EA
  - occupy: DL_SA
  - {expect: {WH: clear, DN: stop}, for: 24h}
