title: A detector that drops out under a train frees nothing
layout: southport
steps:
  - press: 4R-E2
  - occupy: [1ET, 5T]
  - set: {X1.lever: reverse, SW3.lever: reverse, JF.code: on}
  - vacate: 1ET
  - wait: 20ms
  - occupy: 1ET
  - vacate: [1ET, 5T]
  - {expect: {X1.motor: normal, SW3.motor: normal}, for: 5s}
  - occupy: [1ET, 5T]
  - {expect: {X1.motor: normal, SW3.motor: normal, 4R: stop}, for: 1min}
