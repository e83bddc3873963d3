title: A route that lost its train does not keep the switches from a crew that is given the plant
layout: southport
steps:
  - press: 4R-E2
  - occupy: [1ET, 5T]
  - vacate: 1ET
  - wait: 10s
  - vacate: 5T
  - wait: 10s
  - set: {JF.local: on}
  - {expect: {JF.local-lamp: on}, after: 2min}
  - press: SW3.throw
  - {expect: {SW3: reverse}, within: 3s}
