title: Trains follow at block spacing, while the far head block stays at Stop
layout: single-track
steps:
  - occupy: ASH_E
  - occupy: ASH_OS
  - {occupy: A1, vacate: ASH_E}
  - {occupy: A2, vacate: ASH_OS}
  - vacate: A1
  - {expect: {AE: stop}, for: 5s}
  - {expect: {AE: approach, A1E: stop-and-proceed, AW: stop}, within: 1ms}
  - {occupy: A3, vacate: A2}
  - {expect: {AE: clear, A1E: approach, A2E: stop-and-proceed, AW: stop}, within: 6s}
  - occupy: ASH_E
  - occupy: ASH_OS
  - {occupy: A1, vacate: ASH_E}
  - {occupy: BAY_WOS, vacate: [A3, ASH_OS]}
  - {occupy: BAY_E, vacate: BAY_WOS}
  - {expect: {AW: stop}, for: 10min, note: the second train is still on the single track}
