title: A hand switch that is not closed drops its signal
layout: block-signals
steps:
  - set: {SPUR_SW: open}
  - expect: {E2: stop-and-proceed, E1: approach, E3: clear, SPUR_SW.wait: wait}
  - {expect: {SPUR_SW.wait: wait}, for: 10min}
  - set: {SPUR_SW: unknown}
  - expect: {E2: stop-and-proceed}
  - set: {SPUR_SW: normal}
  - expect: {E2: clear, SPUR_SW.wait: closed}
