title: With four aspects, Approach Medium comes before Approach
layout: block-signals
steps:
  - occupy: W5T
  - expect: {W4: stop-and-proceed, W3: approach, W2: approach-medium, W1: clear}
