title: A lever that is forced does nothing, then or later
layout: welland
steps:
  - set: {Tower.2: reverse, Tower.3: reverse}
  - set: {Tower.7: reverse}
  - {expect: {E_DERAIL: normal, EH: stop}, for: 1min}
  - set: {Tower.3: normal}
  - set: {Tower.3: reverse}
  - {expect: {E_DERAIL: reverse}, within: 4s}
  - set: {Tower.5: reverse, Tower.8: reverse}
  - {expect: {EH: stop, S_DERAIL: normal, DRAW: normal}, for: 1min}
