steps:
  - occupy: WA
  - {expect: {LIGHTS: on, BELL: on, GATES: up}, for: 3s}
  - {expect: {GATES: down}, within: 2s}
  # The warning ends behind the train, while it is still on the far approach.
  - occupy: ISLAND
  - {occupy: EA, vacate: WA}
  - vacate: ISLAND
  - {expect: {LIGHTS: off, BELL: off, GATES: up}, within: 16s}
