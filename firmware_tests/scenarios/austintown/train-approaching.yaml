title: With a B&O train approaching, the lock opens only after two minutes
layout: austintown
steps:
  - occupy: EM_W
  - set: {Ohio Works.unlock: on}
  - {expect: {E1: stop, Ohio Works.indicator: stop}, for: 119s}
  - {expect: {Ohio Works.indicator: clear}, within: 2s}
