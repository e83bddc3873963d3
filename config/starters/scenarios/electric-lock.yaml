steps:
  # With a train coming it stays locked.
  - occupy: APPROACH
  - set: {PADLOCK: out}
  - {expect: {IND: stop, LOCK: locked, S1: stop-and-proceed}, for: 10min}
  # The key must be held for five seconds.
  - set: {KEY: on}
  - wait: 5s
  - set: {KEY: off}
  - {expect: {LOCK: locked}, for: 239s}
  - {expect: {IND: clear, LOCK: unlocked}, within: 2s}
