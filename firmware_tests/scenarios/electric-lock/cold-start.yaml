title: After an unclean stop the lock waits out its time
layout: electric-lock
start: cold
steps:
  - set: {PADLOCK: out}
  - {expect: {IND: stop, LOCK: locked}, for: 239999ms}
  - {expect: {IND: clear, LOCK: unlocked}, within: 1ms}
