title: A train that vanishes in a route holds the rest of it until the operator runs time
layout: southport
steps:
  - press: 4R-E2
  - occupy: [1ET, 5T]
  - vacate: 1ET
  - wait: 10s
  - vacate: 5T
  - set: {SW5.lever: reverse, SW3.lever: reverse, JF.code: on}
  - {expect: {SW5.motor: normal, SW3.motor: normal}, for: 1h}
  - press: JF.release
  - {expect: {SW5.motor: normal, SW3.motor: normal}, for: 119499ms}
  - {expect: {SW5.motor: reverse, SW3.motor: reverse}, within: 1ms}
