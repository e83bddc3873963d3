title: The cab signal in each block follows the signal ahead
layout: cab-signals
steps:
  - expect: {2R: stop, 488: approach, 496: clear, 4T.cab: approach, 3T.cab: clear, 5T.cab: caution-slow-speed}
  - press: 2R-To Jersey City
  - {expect: {2R: clear-restricting, 488: approach-restricting, 4T.cab: approach-restricting}, within: 4s}
  - expect: {5T.cab: approach-restricting, 9T.cab: clear}
  - press: 2R.cancel
  - press: 2R-T10
  - {expect: {2R: clear, 488: clear, 4T.cab: clear, 5T.cab: clear}, within: 4s}
  - occupy: 7AT
  - expect: {T10: stop-and-proceed, 2R: approach, 6T.cab: approach, 7T.cab: caution-slow-speed, 7AT.cab: clear}
  - set: {3T: unknown}
  - expect: {3T.cab: caution-slow-speed, 2T.cab: approach}
