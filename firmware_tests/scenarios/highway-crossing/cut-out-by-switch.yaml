title: An open switch lets the gates up, but not for the island or the other track
layout: highway-crossing
steps:
  - occupy: EM_WA
  - {expect: {GATES: down}, within: 4s}
  - set: {SW: open}
  - {expect: {GATES: down}, for: 1min}
  - set: {SW: reverse}
  - {expect: {LIGHTS: off, GATES: up}, within: 10s}
  - occupy: WM_EA
  - expect: {LIGHTS: on}
  - vacate: WM_EA
  - {expect: {LIGHTS: off}, within: 16s}
  - set: {SW: normal}
  - expect: {LIGHTS: on}
  - set: {SW: reverse}
  - occupy: EM_X
  - {expect: {LIGHTS: on}, for: 1min}
