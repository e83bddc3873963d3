title: A second train follows the first at block spacing
layout: ctc
steps:
  - occupy: B
  - press: 4RA-12E
  - expect: {4RA: approach, 12E: stop-and-proceed, 22E: approach}
