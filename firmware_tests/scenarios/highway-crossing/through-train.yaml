title: Lights and bell, then the gates; all ends behind the train
layout: highway-crossing
steps:
  - expect: {LIGHTS: off, BELL: off, GATES: up, POWER_LIGHT: off, STREET: green}
  - occupy: EM_WT
  - {expect: {LIGHTS: off}, for: 10s}
  - occupy: EM_WF
  - {expect: {LIGHTS: on, BELL: on, GATES: up, POWER_LIGHT: on, STREET: yellow}, for: 3999ms}
  - {expect: {GATES: down, STREET: red}, within: 1ms}
  - {occupy: EM_WA, vacate: EM_WT}
  - {expect: {LIGHTS: on, BELL: on, GATES: down}, for: 20s}
  - {occupy: EM_X, vacate: EM_WF}
  - occupy: EM_EA
  - vacate: EM_WA
  - {expect: {GATES: down}, for: 1min}
  - vacate: EM_X
  - {expect: {GATES: down}, for: 5s}
  - {expect: {GATES: up, BELL: off}, within: 1ms}
  - {expect: {LIGHTS: on, STREET: red}, for: 9999ms}
  - {expect: {LIGHTS: off, STREET: green}, within: 1ms}
