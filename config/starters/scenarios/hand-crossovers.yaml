steps:
  - occupy: BW
  - set: {OUT: reverse}
  - expect: {HOME: stop, BE: stop}
  - set: {IN: reverse}
  - {expect: {BE: restricting, HOME: stop}, within: 3min}
