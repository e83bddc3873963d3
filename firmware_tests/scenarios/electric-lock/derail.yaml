title: The oil spur's derail is locked with its switch, and holds the signal too
layout: electric-lock
steps:
  - set: {OIL_PADLOCK: out}
  - {expect: {OIL_LOCK: unlocked, E2: stop-and-proceed, W1: clear}, within: 5s}
  - set: {OIL_SW: reverse, OIL_DERAIL: reverse}
  - set: {OIL_SW: normal}
  - set: {OIL_PADLOCK: in}
  - {expect: {E2: stop-and-proceed}, for: 1min}
  - set: {OIL_DERAIL: normal}
  - expect: {E2: clear}
