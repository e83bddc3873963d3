title: With nothing coming, the key lets a train out, and the train cancels the request
layout: spring-switch
steps:
  - occupy: SIDING
  - {expect: {DWARF: stop, W1: clear}, for: 10min}
  - set: {KEY: on}
  - {expect: {W1: stop-and-proceed, DWARF: stop}, for: 1999ms}
  - {expect: {DWARF: slow-clear}, within: 1ms}
  - set: {KEY: off}
  - {expect: {DWARF: slow-clear, W1: stop-and-proceed, SWSIG: green}, for: 10min}
  - occupy: WM_OS
  - expect: {DWARF: stop}
  - set: {SW: open}
  - {occupy: WM_W, vacate: SIDING}
  - {vacate: WM_OS, set: {SW: normal}}
  - {expect: {DWARF: stop, W1: stop-and-proceed}, for: 1min}
  - vacate: WM_W
  - {expect: {W1: clear, DWARF: stop}, within: 6s, for: 5min}
