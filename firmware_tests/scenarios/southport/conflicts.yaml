title: A conflicting route is refused and not remembered, and a parallel one is given
layout: southport
steps:
  - press: 4R-E2
  - press: 4LA-E1
  - press: 2L-E1
  - press: 4R-MJ
  - expect: {4R: clear, 4LA: stop, 2L: stop, X1.motor: normal, SW3.motor: normal}
  - press: 2L-W2
  - expect: {2L: clear, 4R: clear}
  - press: 4R.cancel
  - {expect: {4R: stop, 4LA: stop, SW3.motor: normal}, for: 5min}
