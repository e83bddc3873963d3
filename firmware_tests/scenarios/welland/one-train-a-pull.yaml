title: A signal that a train has taken stays up until its lever is pulled again
layout: welland
steps:
  - set: {Tower.5: reverse}
  - set: {Tower.4: reverse}
  - {expect: {GN: clear}, within: 4s}
  - occupy: GT_X
  - occupy: GT_N
  - vacate: GT_X
  - vacate: GT_N
  - {expect: {GN: stop}, for: 5min}
  - set: {Tower.4: normal}
  - set: {Tower.4: reverse}
  - expect: {GN: clear}
