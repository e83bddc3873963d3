title: A following train gets by the tripper only while the key is held
layout: cab-signals
steps:
  - occupy: 6T
  - occupy: 7T
  - vacate: 6T
  - {expect: {T10.trip: clear}, for: 5s}
  - {expect: {T10.trip: tripping}, within: 1s}
  - occupy: 6T
  - {expect: {T10.trip: tripping}, for: 1min}
  - set: {T10.key: on}
  - {expect: {T10.trip: clear, T10: stop-and-proceed}, for: 1min}
  - set: {T10.key: off}
  - expect: {T10.trip: tripping}
