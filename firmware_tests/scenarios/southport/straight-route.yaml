title: A signal clears when its route is lined, and stays at Stop behind its train
layout: southport
steps:
  - expect: {4R: stop, E1: approach}
  - press: 4R-E2
  - expect: {4R: clear, E1: clear}
  - occupy: EM_WA
  - occupy: 1ET
  - expect: {4R: stop}
  - occupy: [5T, 3T, EM_EA]
  - vacate: [EM_WA, 1ET, 5T, 3T]
  - wait: 10s
  - vacate: EM_EA
  - {expect: {4R: stop}, for: 10min}
