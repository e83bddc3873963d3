title: Lock, derail, home and distant in order; white is clear and green is caution
layout: welland
steps:
  - expect: {EH: stop, ED: green, E_DERAIL: normal, Tower.2.lock: locked, Tower.3.lock: locked}
  - set: {Tower.7: reverse}
  - {expect: {DRAW.locked: on, Tower.3.lock: free}, within: 3s}
  - set: {Tower.3: reverse}
  - {expect: {E_DERAIL: reverse, Tower.2.lock: free}, within: 4s}
  - set: {Tower.2: reverse}
  - expect: {EH: clear, ED: green, Tower.3.lock: locked, Tower.5.lock: locked, Tower.7.lock: locked}
  - set: {Tower.1: reverse}
  - expect: {ED: white}
  - occupy: E_A
  - occupy: E_X
  - expect: {EH: stop, ED: green}
  - set: {Tower.1: normal, Tower.2: normal}
  - {occupy: E_E, vacate: E_A}
  - {expect: {Tower.3.lock: locked}, for: 10min, note: a train between the home signals locks the frame}
  - vacate: E_X
  - {expect: {Tower.3.lock: locked}, for: 5s}
  - {expect: {Tower.3.lock: free}, within: 1s}
  - set: {Tower.3: normal}
  - set: {Tower.5: reverse}
  - set: {Tower.4: reverse}
  - {expect: {GN: clear, GS: stop, Tower.6.lock: locked, Tower.3.lock: locked}, within: 4s}
