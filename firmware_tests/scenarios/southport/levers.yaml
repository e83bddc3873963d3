title: The levers do nothing until they are coded, and the switch levers choose the route
layout: southport
steps:
  - set: {SW3.lever: reverse, 4: west}
  - {expect: {SW3.motor: normal, 4LB: stop}, for: 10s}
  - press: JF.code
  - {expect: {4LB: restricting, 4LA: stop, 4R: stop}, within: 3s}
  - set: {4: stop}
  - expect: {4LB: restricting}
  - press: JF.code
  - expect: {4LB: stop}
