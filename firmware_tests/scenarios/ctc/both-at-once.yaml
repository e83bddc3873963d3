title: Of two opposing routes asked for at the same instant, one is given
layout: ctc
steps:
  - press: [6LA-21W, 4RA-12E]
  - expect: {4RA: clear, 6LA: stop, TRAFFIC: east}
