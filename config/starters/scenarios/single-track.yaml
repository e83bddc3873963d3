steps:
  - expect: {E: clear, W: clear}
  # A train that enters puts the opposing signals down.
  - occupy: WEST_IN
  - occupy: WEST_OS
  - expect: {W: stop, W1: stop-and-proceed, E1: clear}
  # Once it is a block along, another may follow.
  - {occupy: A, vacate: WEST_IN}
  - {occupy: B, vacate: WEST_OS}
  - vacate: A
  - {expect: {E: approach, W: stop}, within: 6s}
