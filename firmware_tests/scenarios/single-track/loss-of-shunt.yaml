title: A train that drops out of sight holds the head blocks, for two minutes if it stays so
layout: single-track
steps:
  - occupy: ASH_E
  - occupy: ASH_OS
  - {occupy: A1, vacate: ASH_E}
  - {occupy: A2, vacate: ASH_OS}
  - vacate: A1
  - wait: 10s
  - vacate: A2
  - {expect: {AW: stop, AE: approach}, for: 5s}
  - occupy: A2
  - vacate: A2
  - wait: 5001ms
  - {expect: {AW: stop, AE: stop}, for: 119999ms}
  - {expect: {AW: clear, AE: clear}, within: 1ms}
