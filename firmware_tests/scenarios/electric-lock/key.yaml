title: The key, held five seconds, puts the signal down and runs four minutes
layout: electric-lock
steps:
  - occupy: WM_A
  - set: {KEY: on}
  - {expect: {W1: clear}, for: 4999ms}
  - {expect: {W1: stop-and-proceed}, within: 1ms}
  - set: {KEY: off}
  - {expect: {IND: stop, LOCK: locked, W1: stop-and-proceed}, for: 239999ms}
  - {expect: {IND: clear, LOCK: locked, W1: stop-and-proceed}, within: 1ms, for: 10min}
  - set: {PADLOCK: out}
  - expect: {LOCK: unlocked}
  - set: {PADLOCK: in}
  - {expect: {IND: stop, LOCK: locked, W1: clear}, for: 10min}
