steps:
  # The operator unlocks, the crew reverses the bolt-lock lever, and then throws the switches.
  - occupy: BW
  - set: {Crossing.unlock: on}
  - {expect: {HOME: stop, Crossing.indicator: clear}, within: 3min}
  - set: {Crossing.lever: reverse}
  - set: {IN: reverse, OUT: reverse}
  - {expect: {BE: restricting, HOME: stop}, within: 5s}
