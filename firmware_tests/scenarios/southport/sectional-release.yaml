title: Switches free one by one behind a train, and never ahead of it
layout: southport
steps:
  - press: 4R-E2
  - occupy: 1ET
  - set: {X1.lever: reverse, SW5.lever: reverse, SW3.lever: reverse, JF.code: on}
  - {expect: {X1.motor: normal, SW5.motor: normal, SW3.motor: normal}, for: 10min}
  - occupy: 5T
  - vacate: 1ET
  - {expect: {X1.motor: normal}, for: 5s}
  - {expect: {X1.motor: reverse, SW5.motor: normal, SW3.motor: normal}, within: 1ms}
  - occupy: 3T
  - vacate: 5T
  - {expect: {SW5.motor: reverse, SW3.motor: normal}, within: 6s}
  - occupy: EM_EA
  - vacate: 3T
  - {expect: {SW3.motor: reverse}, within: 6s}
