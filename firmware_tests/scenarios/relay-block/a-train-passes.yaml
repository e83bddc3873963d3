title: Signals step from Stop through Approach to Clear behind a train
layout: relay-block
steps:
  - set: {1TR: on, 3TR: on, 5TR: on}
  - {expect: {1G: on, 3G: on, 5Y: on}, after: 6s}
  - set: {1TR: off}
  - expect: {1R: on, 1Y: off, 1G: off}
  - set: {3TR: off}
  - set: {1TR: on}
  - {expect: {1R: on, 3R: on}, for: 5s, note: a loss of shunt would clear nothing}
  - {expect: {1Y: on, 1R: off}, within: 2s}
  - set: {5TR: off}
  - set: {3TR: on}
  - {expect: {1G: on, 3Y: on, 5R: on}, after: 6s}
