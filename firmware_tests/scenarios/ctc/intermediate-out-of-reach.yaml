title: Traffic is not given against an intermediate that may be stuck at Clear
layout: ctc
steps:
  - set: {12E.output: lost}
  - press: 6LA-21W
  - {expect: {TRAFFIC: none, 6LA: stop, 21W: stop-and-proceed}, for: 1min}
  - set: {12E.output: ok}
  - expect: {TRAFFIC: west, 6LA: clear}
