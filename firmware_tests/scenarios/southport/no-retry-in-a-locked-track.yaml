title: A switch that failed is not tried again once a route has locked its track
layout: southport
field: manual
steps:
  - set: {SW5.lever: reverse, SW7.lever: reverse, JF.code: on}
  - set: {SW5: open, SW7: reverse, JF.code: off}
  - press: 4R-Yard
  - expect: {4R: slow-clear, SW5.motor: reverse}
  - {expect: {SW5.motor: off}, within: 13s}
  - {expect: {SW5.motor: off}, for: 1min}
