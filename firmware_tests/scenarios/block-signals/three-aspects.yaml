title: Stop and Proceed behind a train, then Approach, then Clear
layout: block-signals
steps:
  - expect: {E1: clear, E2: clear, E3: clear, E4: clear}
  - occupy: E4T
  - expect: {E1: clear, E2: approach, E3: stop-and-proceed, E4: clear}
  - occupy: E5T
  - vacate: E4T
  - {expect: {E3: stop-and-proceed}, for: 5s}
  - {expect: {E2: clear, E3: approach, E4: stop-and-proceed}, within: 1ms}
