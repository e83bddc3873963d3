title: An engine at the switch is let in while its train stands on the approach
layout: electric-lock
steps:
  - occupy: [WM_A, WM_R]
  - expect: {IND: clear, LOCK: locked}
  - set: {PADLOCK: out}
  - {expect: {LOCK: locked}, for: 1999ms}
  - {expect: {LOCK: unlocked}, within: 1ms}
