title: An open crossover drops the signals on both tracks, and shows the Erie's four minutes
layout: block-signals
steps:
  - set: {X1: reverse}
  - {expect: {E1: stop-and-proceed, W3: stop-and-proceed, X1.wait: wait}, for: 3min}
  - {set: {X1: normal}, note: closing it starts the wait again}
  - expect: {E1: clear, W3: clear, X1.wait: closed}
  - set: {X1: reverse}
  - {expect: {X1.wait: wait}, for: 239999ms}
  - {expect: {X1.wait: go}, within: 1ms}
