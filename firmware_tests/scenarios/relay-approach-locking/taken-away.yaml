title: A signal taken from a train locks the switch for two minutes
layout: relay-approach-locking
steps:
  - set: {ATR: on, 1TR: on, 2TR: on}
  - {expect: {3LR: on, 2HR: off}, within: 6s}
  - set: {2L: on}
  - expect: {3LR: off, 2HR: on}
  - set: {2L: off}
  - {expect: {3LR: on, 2HR: off}, note: nothing is approaching}
  - set: {2L: on}
  - set: {ATR: off}
  - set: {2L: off}
  - expect: {2HR: off}
  - {expect: {3LR: on}, after: 2min}
