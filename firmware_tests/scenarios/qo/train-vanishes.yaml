title: A train that vanishes on the single track holds it until time has been run
layout: qo
steps:
  - occupy: EM_W
  - occupy: WM_E
  - occupy: ST
  - vacate: EM_W
  - wait: 20s
  - vacate: ST
  - {expect: {WH: stop}, for: 1h}
  - press: QO.release
  - {expect: {WH: stop}, for: 239499ms}
  - {expect: {WH: clear}, within: 1ms}
