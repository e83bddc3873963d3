title: A train that backs out strands no stick
layout: single-track
steps:
  - occupy: ASH_E
  - occupy: ASH_OS
  - {occupy: A1, vacate: ASH_E}
  - {occupy: A2, vacate: ASH_OS}
  - vacate: A1
  - {expect: {AE: approach}, within: 6s}
  - occupy: A1
  - vacate: A2
  - {expect: {AE: stop, AW: stop, A1W: stop-and-proceed}, for: 1min}
  - occupy: ASH_OS
  - vacate: A1
  - {occupy: ASH_W, vacate: ASH_OS}
  - {expect: {AE: clear, AW: clear}, within: 6s}
  - occupy: BAY_W
  - occupy: BAY_WOS
  - expect: {AE: stop}
