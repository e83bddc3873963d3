title: The button cancels the request, and the time starts afresh
layout: spring-switch
steps:
  - press: KEY
  - {expect: {DWARF: slow-clear}, within: 5s}
  - press: RESTORE
  - {expect: {DWARF: stop, W1: clear}, for: 5min}
  - occupy: WM_A
  - press: KEY
  - wait: 3min
  - press: RESTORE
  - expect: {W1: clear}
  - press: KEY
  - {expect: {DWARF: stop}, for: 239499ms}
  - {expect: {DWARF: slow-clear}, within: 1ms}
