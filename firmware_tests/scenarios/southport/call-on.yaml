title: A call-on gives Restricting into an occupied block, to a train that is waiting, once
layout: southport
steps:
  - occupy: EM_EA
  - press: 4R-E2
  - press: 4R.call-on
  - expect: {4R: stop}
  - occupy: EM_WA
  - expect: {4R: stop}
  - press: 4R.call-on
  - expect: {4R: restricting}
  - set: {4R.fleet: on}
  - occupy: 1ET
  - expect: {4R: stop}
  - occupy: [5T, 3T]
  - vacate: [1ET, 5T, 3T]
  - {expect: {4R: stop}, for: 1min}
