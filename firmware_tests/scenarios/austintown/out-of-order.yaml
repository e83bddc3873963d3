title: A lever forced before the unlock does nothing, and it cannot go back with a switch open
layout: austintown
steps:
  - occupy: AU_W
  - set: {Ohio Works.lever: reverse}
  - set: {Ohio Works.unlock: on}
  - wait: 3s
  - set: {W_SW: reverse, XO: reverse, E_SW: reverse}
  - {expect: {AE: stop, E1: stop, W2: stop}, for: 5min}
  - set: {Ohio Works.lever: normal}
  - set: {Ohio Works.lever: reverse}
  - expect: {AE: restricting}
  - set: {Ohio Works.lever: normal, Ohio Works.unlock: off}
  - set: {W_SW: normal, XO: normal, E_SW: normal}
  - {expect: {Ohio Works.lock: unlocked, E1: stop, W2: stop}, for: 5min}
  - set: {Ohio Works.lever: reverse}
  - set: {Ohio Works.lever: normal}
  - expect: {Ohio Works.lock: locked, E1: clear, W2: clear}
