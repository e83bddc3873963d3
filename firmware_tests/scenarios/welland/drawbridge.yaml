title: No derail comes off and no signal clears until the bridge is seated, locked and proved
layout: welland
steps:
  - set: {Tower.8: reverse}
  - {expect: {DRAW: reverse}, within: 31s}
  - expect: {Tower.7.lock: locked, Tower.9.lock: locked, Tower.10.lock: locked, Tower.5.lock: free}
  - set: {Tower.8: normal}
  - {expect: {Tower.7.lock: locked}, for: 29s}
  - {expect: {DRAW: normal, Tower.7.lock: free}, within: 2s}
  - set: {Tower.7: reverse}
  - set: {Tower.9: reverse}
  - set: {Tower.10: reverse}
  - {expect: {WH: clear, Tower.8.lock: locked}, within: 4s}
  - set: {DRAW.locked: off}
  - expect: {WH: stop}
  - set: {DRAW.locked: on}
  - expect: {WH: clear}
  - {set: {DRAW: open}, note: the rails are out of line}
  - expect: {WH: stop}
