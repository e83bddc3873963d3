title: With a train approaching, the unlock runs time
layout: ctc
steps:
  - occupy: A
  - set: {UNLOCK: unlock, PADLOCK: out}
  - {expect: {LOCK: locked, 12E: stop-and-proceed}, for: 239999ms}
  - {expect: {LOCK: unlocked}, within: 1ms}
