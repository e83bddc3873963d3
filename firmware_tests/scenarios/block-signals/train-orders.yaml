title: The dispatcher stops a train, or puts it in the siding
layout: block-signals
steps:
  - expect: {E2.order: green, E2: clear}
  - set: {E2.dispatcher: siding}
  - expect: {E2.order: yellow, E2: stop-and-proceed, E1: approach}
  - set: {E2.dispatcher: stop}
  - expect: {E2.order: red, E2: stop-and-proceed, W2.order: green}
  - set: {E2.dispatcher: unknown}
  - expect: {E2.order: red, E2: stop-and-proceed}
  - {set: {E2.dispatcher: proceed}, occupy: E4T}
  - expect: {E2.order: green, E2: approach}
