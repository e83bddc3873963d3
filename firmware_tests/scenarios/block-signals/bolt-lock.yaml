title: The bolt drops the signals, and the NYC's five minutes run before the switch moves
layout: block-signals
steps:
  - set: {X2.bolt: drawn}
  - {expect: {E3: stop-and-proceed, W1: stop-and-proceed, X2.wait: wait}, for: 299999ms}
  - {expect: {X2.wait: go}, within: 1ms}
  - set: {X2: reverse}
  - set: {X2: normal}
  - expect: {E3: stop-and-proceed, X2.wait: go}
  - set: {X2.bolt: bolted}
  - expect: {E3: clear, W1: clear, X2.wait: closed}
