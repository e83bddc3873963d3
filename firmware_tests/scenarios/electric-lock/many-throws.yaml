title: It stays unlocked while the padlock is out, and the signal needs both switch and padlock
layout: electric-lock
steps:
  - set: {PADLOCK: out}
  - {expect: {LOCK: unlocked}, within: 5s}
  - set: {SW: reverse}
  - occupy: WM_A
  - set: {SW: open}
  - set: {SW: normal}
  - {expect: {LOCK: unlocked, W1: stop-and-proceed}, for: 30min}
  - set: {SW: reverse}
  - expect: {LOCK: unlocked}
  - set: {PADLOCK: in}
  - {expect: {LOCK: locked, W1: stop-and-proceed}, for: 1min}
  - {set: {PADLOCK: out}, note: the crew can still close the switch}
  - expect: {LOCK: unlocked}
  - set: {SW: normal}
  - set: {PADLOCK: in}
  - expect: {LOCK: locked, W1: clear, IND: stop}
