title: No route is given against one that is lined, or running time
layout: ctc
steps:
  - occupy: ALDER_M
  - press: 4RA-12E
  - press: 6LA-21W
  - expect: {4RA: clear, 6LA: stop, TRAFFIC: east}
  - press: 4RA.cancel
  - set: {6LA-21W: on}
  - {expect: {6LA: stop, TRAFFIC: east}, for: 119499ms}
  - {expect: {6LA: clear, TRAFFIC: west}, within: 1ms}
