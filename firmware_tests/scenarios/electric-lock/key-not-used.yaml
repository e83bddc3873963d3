title: A request by key ends when the train that it was for has gone
layout: electric-lock
steps:
  - occupy: WM_A
  - set: {KEY: on}
  - wait: 5s
  - set: {KEY: off}
  - wait: 1min
  - vacate: WM_A
  - {expect: {W1: stop-and-proceed}, for: 5s}
  - {expect: {W1: clear, LOCK: locked}, within: 1ms}
