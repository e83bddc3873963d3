title: A train that vanishes on the crossing holds it until time has been run
layout: owego
steps:
  - occupy: EM_WA
  - occupy: EM_X
  - vacate: EM_WA
  - occupy: DL_SA
  - wait: 10s
  - vacate: EM_X
  - {expect: {DN: stop}, for: 1h}
  - press: Owego.release
  - {expect: {DN: stop}, for: 59499ms}
  - {expect: {DN: clear}, within: 1ms}
