title: A signal that is running time may be cleared again, and then runs its whole time afresh
layout: southport
steps:
  - occupy: EM_WA
  - press: 4R-E2
  - press: 4R.cancel
  - wait: 100s
  - press: 4R-E2
  - expect: {4R: clear}
  - press: 4R.cancel
  - set: {4R-MJ: on}
  - {expect: {SW3.motor: normal}, for: 119499ms}
  - {expect: {SW3.motor: reverse}, within: 1ms}
