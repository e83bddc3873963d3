title: An unknown track clears nothing and releases nothing
layout: owego
steps:
  - set: {EM_WA: unknown}
  - {expect: {EH: stop}, for: 1min}
  - set: {EM_WA: occupied}
  - expect: {EH: clear}
  - set: {DL_X: unknown}
  - expect: {EH: stop}
  - set: {DL_X: vacant}
  - {expect: {EH: stop}, for: 5s}
  - {expect: {EH: clear}, within: 1ms}
  - occupy: DL_SA
  - set: {EM_WA: unknown}
  - {expect: {EH: stop, DN: stop}, for: 10min}
