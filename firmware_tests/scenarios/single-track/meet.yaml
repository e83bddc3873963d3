title: Two trains meet at the siding, and each goes on when the other is in
layout: single-track
steps:
  - occupy: ASH_E
  - occupy: [ASH_OS, COE_W]
  - {occupy: [A1, COE_OS], vacate: ASH_E}
  - {occupy: [A2, B3], vacate: [ASH_OS, COE_W]}
  - {occupy: [A3, B2], vacate: [A1, COE_OS]}
  - {occupy: [BAY_WOS, B1], vacate: [A2, B3]}
  - expect: {AW: stop, BE: stop}
  - {occupy: [BAY_E, BAY_EOS], vacate: [A3, B2]}
  - {occupy: BAY_W, vacate: B1}
  - wait: 10s
  - vacate: BAY_WOS
  - {expect: {AW: stop, BE: stop}, for: 5s}
  - {expect: {AW: clear, BE: stop}, within: 1ms}
  - vacate: BAY_EOS
  - {expect: {AW: clear, BE: clear}, within: 6s}
