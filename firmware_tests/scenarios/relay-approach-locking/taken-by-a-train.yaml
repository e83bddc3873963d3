title: A train that takes the signal frees the switch behind it
layout: relay-approach-locking
steps:
  - set: {ATR: on, 1TR: on, 2TR: on}
  - wait: 6s
  - set: {2L: on}
  - set: {ATR: off}
  - set: {1TR: off}
  - expect: {2HR: off, 3LR: off}
  - set: {2TR: off}
  - set: {ATR: on, 1TR: on}
  - {expect: {3LR: on}, after: 6s}
  - set: {2TR: on}
  - {expect: {2HR: off}, for: 1min, note: the lever has not been put back}
