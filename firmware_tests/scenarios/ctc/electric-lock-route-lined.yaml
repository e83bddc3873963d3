title: No unlock is given with a route lined toward the switch
layout: ctc
steps:
  - press: 6LA-21W
  - set: {UNLOCK: unlock, PADLOCK: out}
  - {expect: {LOCK: locked}, for: 1h}
  - press: 6LA.cancel
  - {expect: {LOCK: unlocked}, within: 4min}
