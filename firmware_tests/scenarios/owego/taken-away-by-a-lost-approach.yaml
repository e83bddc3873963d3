title: A train that vanishes from an approach holds the other road for the minute
layout: owego
steps:
  - occupy: DL_SA
  - occupy: WM_EA
  - vacate: DL_SA
  - {expect: {DN: clear}, for: 5s}
  - {expect: {DN: stop}, within: 1ms}
  - {expect: {WH: stop}, for: 59999ms}
  - {expect: {WH: clear}, within: 1ms}
