title: A train that nobody saw enter, or a dead detector, holds both ends
layout: single-track
steps:
  - occupy: A2
  - {expect: {AE: stop, AW: stop, BE: clear}, for: 10min}
  - set: {A2: unknown}
  - {expect: {AE: stop, AW: stop}, for: 10min}
