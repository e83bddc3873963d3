title: Shorter turns of the key do nothing, and do not add up
layout: electric-lock
steps:
  - occupy: WM_A
  - set: {KEY: on}
  - wait: 4999ms
  - set: {KEY: off}
  - press: KEY
  - {expect: {IND: stop, LOCK: locked, W1: clear}, for: 10min}
