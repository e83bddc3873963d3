title: The aspect tells the speed of the route, once its switches are over
layout: southport
steps:
  - press: 4R-Williamsport
  - expect: {SW5.motor: reverse, SW5: open, 4R: stop}
  - {expect: {4R: stop}, for: 2499ms}
  - {expect: {SW5: reverse, 4R: slow-clear, E1: approach}, within: 1ms}
  - press: 4R.cancel
  - press: 4R-W1
  - {expect: {X1: reverse, 4R: restricting}, within: 3s}
