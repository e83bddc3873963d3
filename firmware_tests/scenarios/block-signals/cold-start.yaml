title: After an unclean stop nothing clears until its block is proved clear
layout: block-signals
start: cold
steps:
  - {expect: {E1: stop-and-proceed, E1.inductor: active}, for: 5s}
  - {expect: {E1: clear, E1.inductor: inactive}, within: 1ms}
