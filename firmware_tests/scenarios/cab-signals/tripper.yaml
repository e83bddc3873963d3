title: The tripper stays down under a train until it is 1,503 ft past the signal
layout: cab-signals
steps:
  - occupy: 6T
  - expect: {T10: clear, T10.trip: clear}
  - occupy: 7T
  - {expect: {T10: stop-and-proceed, T10.trip: clear}, for: 1min}
  - {occupy: 7AT, note: this train is too long and needs the key}
  - expect: {T10.trip: tripping}
