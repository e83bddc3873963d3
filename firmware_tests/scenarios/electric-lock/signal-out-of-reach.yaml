title: A signal that may be stuck at Clear keeps the switch locked
layout: electric-lock
steps:
  - set: {W1.output: lost}
  - set: {PADLOCK: out}
  - {expect: {IND: stop, LOCK: locked}, for: 30min}
  - set: {W1.output: ok}
  - {expect: {LOCK: unlocked}, within: 5s}
