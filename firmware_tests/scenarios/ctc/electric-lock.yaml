title: The dispatcher's unlock puts the signals down, and bars routes until the switch is restored
layout: ctc
steps:
  - set: {PADLOCK: out}
  - {expect: {LOCK: locked}, for: 10min}
  - set: {UNLOCK: unlock}
  - expect: {LOCK: locked, 12E: stop-and-proceed, 21W: stop-and-proceed}
  - {expect: {LOCK: unlocked, IND: clear}, within: 5s}
  - press: 4RA-12E
  - expect: {4RA: stop}
  - set: {PADLOCK: in, UNLOCK: lock}
  - expect: {LOCK: locked, 12E: clear, 4RA: stop}
  - press: 4RA-12E
  - expect: {4RA: clear}
