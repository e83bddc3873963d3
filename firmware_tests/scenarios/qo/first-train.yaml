title: The first train gets the single track, and the other waits until it has left
layout: qo
steps:
  - expect: {EH: stop, WH: stop}
  - occupy: WM_E
  - occupy: EM_W
  - expect: {WH: clear, EH: stop}
  - occupy: ST
  - vacate: WM_E
  - {expect: {WH: stop, EH: stop}, for: 10min}
  - occupy: WM_W
  - vacate: ST
  - {expect: {EH: stop}, for: 5s}
  - {expect: {EH: clear, WH: stop}, within: 1ms}
