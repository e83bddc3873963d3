title: The switch signal and its distant follow the points
layout: spring-switch
steps:
  - expect: {SWSIG: green, DISTANT: green, W1: clear, DWARF: stop}
  - set: {SW: open}
  - expect: {SWSIG: red, DISTANT: yellow, W1: stop-and-proceed, W0: approach}
  - set: {SW: reverse}
  - expect: {SWSIG: red, DISTANT: yellow, W1: stop-and-proceed, DWARF: stop}
  - set: {SW: unknown}
  - expect: {SWSIG: red, DISTANT: yellow, W1: stop-and-proceed}
  - set: {SW: normal}
  - expect: {SWSIG: green, DISTANT: green, W1: clear}
