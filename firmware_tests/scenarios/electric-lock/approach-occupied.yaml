title: With a train coming it stays locked, padlock or no, through a loss of shunt
layout: electric-lock
steps:
  - occupy: WM_A
  - expect: {IND: stop, LOCK: locked, W1: clear}
  - set: {PADLOCK: out}
  - {expect: {IND: stop, LOCK: locked, W1: stop-and-proceed}, for: 30min}
  - vacate: WM_A
  - {expect: {IND: stop, LOCK: locked}, for: 5s}
  - set: {WM_A: unknown, WM_R: unknown}
  - {expect: {IND: stop, LOCK: locked}, for: 30min}
  - vacate: [WM_A, WM_R]
  - {expect: {IND: stop, LOCK: locked}, for: 5s}
  - {expect: {IND: clear, LOCK: unlocked}, within: 1ms}
