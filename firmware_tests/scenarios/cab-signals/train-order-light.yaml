title: The train order light flashes under the home signal, and does not change its aspect
layout: cab-signals
steps:
  - press: 2R-T10
  - expect: {2R: clear, 2R.order-light: dark}
  - set: {2R.orders: on}
  - expect: {2R: clear, 2R.order-light: flashing-yellow}
  - set: {2R.orders: off}
  - expect: {2R.order-light: dark}
