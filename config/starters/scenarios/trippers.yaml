steps:
  - expect: {S2.trip: clear}
  - occupy: T2
  - {expect: {S2: stop-and-proceed, S2.trip: tripping}, within: 1min}
  - set: {S2.key: on}
  - expect: {S2.trip: clear}
