title: After an unclean stop both signals wait out the time
layout: spring-switch
start: cold
steps:
  - press: KEY
  - {expect: {DWARF: stop, W1: stop-and-proceed}, for: 239499ms}
  - {expect: {DWARF: slow-clear, W1: stop-and-proceed}, within: 1ms}
