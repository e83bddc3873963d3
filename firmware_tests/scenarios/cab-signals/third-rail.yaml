title: With the third rail dead the signal drops and its bell rings, until power is back
layout: cab-signals
steps:
  - expect: {T20: clear, T20.bell: off}
  - set: {RAIL_8: dead}
  - {expect: {T20: stop-and-proceed, T20.bell: on, T20.trip: tripping, T10: approach, T10.bell: off}, for: 10min}
  - set: {RAIL_8: live}
  - expect: {T20: clear, T20.bell: off}
  - set: {RAIL_8: unknown}
  - expect: {T20: stop-and-proceed, T20.bell: on}
