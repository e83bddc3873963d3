steps:
  - expect: {S2: clear}
  - press: BROKEN
  - {expect: {SLIDE: on, S2: stop-and-proceed}, for: 10min}
  - press: RESET
  - expect: {SLIDE: off, S2: clear}
