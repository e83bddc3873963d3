title: The siding warns only from its island
layout: highway-crossing
steps:
  - occupy: SIDING_X
  - expect: {LIGHTS: on, BELL: on}
  - {expect: {GATES: down}, after: 4s}
  - vacate: SIDING_X
  - {expect: {LIGHTS: off}, within: 16s}
