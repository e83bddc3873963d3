title: After an unclean stop the minute runs before any signal clears
layout: owego
start: cold
steps:
  - occupy: EM_WA
  - {expect: {EH: stop}, for: 59999ms}
  - {expect: {EH: clear}, within: 1ms}
