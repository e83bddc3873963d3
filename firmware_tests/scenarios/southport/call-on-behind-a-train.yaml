title: Once a train has cleared the approach, the next may be called on behind it at once
layout: southport
steps:
  - occupy: EM_WA
  - press: 4R-E2
  - occupy: 1ET
  - vacate: EM_WA
  - wait: 10s
  - occupy: EM_WA
  - press: [4R-E2, 4R.call-on]
  - expect: {4R: restricting}
