title: With a train holding a route, the crew gets the plant after time, once the train has stopped
layout: southport
steps:
  - occupy: WM_EA
  - press: 2L-W2
  - occupy: 1WT
  - vacate: WM_EA
  - wait: 10min
  - set: {JF.local: on}
  - {expect: {JF.local-lamp: waiting}, for: 119999ms}
  - {expect: {JF.local-lamp: on}, within: 1ms}
