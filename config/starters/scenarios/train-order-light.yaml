steps:
  - expect: {S2.order-light: dark}
  - set: {S2.orders: on}
  - expect: {S2.order-light: flashing-yellow, S2: clear}
