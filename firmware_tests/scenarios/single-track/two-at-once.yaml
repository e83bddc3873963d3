title: Two trains that leave at once both have Approach, and are stopped a block apart
layout: single-track
steps:
  - occupy: [ASH_E, BAY_W]
  - expect: {AE: approach, AW: approach}
  - occupy: [ASH_OS, BAY_WOS]
  - {occupy: [A1, A3], vacate: [ASH_E, BAY_W]}
  - vacate: [ASH_OS, BAY_WOS]
  - {expect: {A1E: stop-and-proceed, A1W: stop-and-proceed, AE: stop, AW: stop}, for: 10min}
  - {occupy: BAY_WOS, note: the westward train backs into the siding}
  - {occupy: BAY_W, vacate: A3}
  - vacate: BAY_WOS
  - {expect: {A1E: clear, AW: stop}, within: 6s}
