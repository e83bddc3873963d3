title: A train that has crossed gets no signal to go back until its crew asks
layout: leadville
steps:
  - occupy: PRR_W
  - occupy: PRR_X
  - {occupy: PRR_E, vacate: PRR_W}
  - wait: 10s
  - vacate: PRR_X
  - {expect: {PW: stop}, for: 5min}
  - press: Leadville.release
  - expect: {PW: clear}
