layout: layout.yaml
steps:
  - press: 2R-4RB
  - {expect: {SW1: reverse, 2R: medium-approach}, within: 5s}
  - press: 4L-2LB
  - expect: {4L: stop}
  - press: 4L-2LA
  - expect: {4L: approach}
  - occupy: 1T
  - expect: {2R: stop}
