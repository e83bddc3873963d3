title: Traffic does not turn over a track that cannot be read
layout: ctc
steps:
  - set: {A: unknown}
  - press: 6LA-21W
  - expect: {TRAFFIC: east, 6LA: stop}
