title: Putting a signal back in the face of a train locks the derail for two minutes
layout: welland
steps:
  - set: {Tower.7: reverse}
  - set: {Tower.9: reverse}
  - set: {Tower.10: reverse}
  - {expect: {WH: clear}, within: 4s}
  - set: {Tower.10: normal}
  - {expect: {WH: stop, Tower.9.lock: free}, note: with nothing approaching it is free at once}
  - set: {Tower.10: reverse}
  - occupy: W_A
  - set: {Tower.10: normal}
  - {expect: {WH: stop, Tower.9.lock: locked, Tower.7.lock: locked}, for: 119s}
  - {expect: {Tower.9.lock: free}, within: 2s}
