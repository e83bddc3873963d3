steps:
  - occupy: WEST_IN
  - occupy: EAST_IN
  - expect: {E: clear, W: stop}
  # The first train crosses, and then the other has its turn.
  - occupy: WEST_OS
  - {occupy: BRIDGE, vacate: WEST_IN}
  - {occupy: EAST_OS, vacate: WEST_OS}
  - {occupy: EAST_OUT, vacate: BRIDGE}
  - {expect: {E: stop, W: stop}, for: 1min}
  - vacate: EAST_OS
  - {expect: {W: clear}, within: 6s}
