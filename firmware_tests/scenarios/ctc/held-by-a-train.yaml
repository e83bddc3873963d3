title: Traffic holds from when a train takes the signal until it has left the single track
layout: ctc
steps:
  - press: 4RA-12E
  - occupy: 3T
  - set: {6LB-21W: on}
  - {expect: {TRAFFIC: east, SW5.motor: normal}, for: 5min}
  - occupy: A
  - vacate: 3T
  - wait: 1min
  - occupy: B
  - vacate: A
  - wait: 1min
  - vacate: B
  - {expect: {TRAFFIC: east}, for: 5s}
  - occupy: [B, C]
  - vacate: B
  - press: 6R-8RA
  - occupy: 5T
  - vacate: C
  - {expect: {TRAFFIC: east, 6LB: stop}, for: 1min}
  - occupy: BIRCH_M
  - vacate: 5T
  - {expect: {TRAFFIC: west, 6LB: medium-clear}, within: 9s}
