steps:
  - set: {Tower.1: reverse}
  - expect: {E: clear, Tower.3.lock: locked}
  # A lever that is pulled against the locking does nothing.
  - set: {Tower.3: reverse}
  - {expect: {N: stop}, for: 5min}
