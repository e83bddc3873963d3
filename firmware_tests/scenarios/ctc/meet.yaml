title: Two trains are lined in to meet, one on the siding, and never both for the same track
layout: ctc
steps:
  - press: 2R-4RB
  - press: 4L-2LB
  - expect: {4L: stop, SW3.motor: normal}
  - press: 4L-2LA
  - {expect: {2R: medium-approach, 4L: approach}, within: 3s}
