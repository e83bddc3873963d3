title: The key cuts out a standing train until it is restored, or for fifteen minutes
layout: highway-crossing
steps:
  - {press: WM_KEY, note: with no train there it does nothing}
  - occupy: WM_EA
  - {expect: {BELL: on}, for: 1min}
  - press: WM_KEY
  - {expect: {LIGHTS: off, GATES: up}, within: 10s}
  - press: RESTORE
  - expect: {LIGHTS: on}
  - set: {WM_KEY: on}
  - {expect: {BELL: off}, for: 899999ms}
  - {expect: {BELL: on}, within: 1ms, for: 1h}
  - set: {WM_KEY: off}
  - press: WM_KEY
  - expect: {BELL: off}
  - occupy: WM_X
  - expect: {BELL: on}
