title: The lock never opens under a B&O train
layout: austintown
steps:
  - occupy: WM_X
  - set: {Ohio Works.unlock: on}
  - {expect: {Ohio Works.lock: locked}, for: 10min}
  - vacate: WM_X
  - {expect: {Ohio Works.lock: locked}, for: 5s}
  - {expect: {Ohio Works.lock: unlocked}, within: 1s}
