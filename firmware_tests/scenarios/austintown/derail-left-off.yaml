title: The B&O gets no signal while a derail is off
layout: austintown
steps:
  - set: {E_DERAIL: unknown}
  - expect: {E1: stop, W2: stop}
