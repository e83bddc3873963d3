title: With nothing coming, the padlock puts the signal down and then unlocks
layout: electric-lock
steps:
  - expect: {IND: clear, LOCK: locked, W1: clear}
  - set: {PADLOCK: out}
  - {expect: {W1: stop-and-proceed, LOCK: locked, IND: clear}, for: 1999ms}
  - {expect: {W1: stop-and-proceed, LOCK: unlocked}, within: 1ms}
  - expect: {E2: clear, OIL_LOCK: locked}
  - set: {PADLOCK: in}
  - expect: {LOCK: locked, W1: clear}
