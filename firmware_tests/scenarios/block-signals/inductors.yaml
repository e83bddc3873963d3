title: An inductor is active at anything but Clear
layout: block-signals
steps:
  - occupy: W5T
  - expect: {W4.inductor: active, W3.inductor: active, W2.inductor: active, W1.inductor: inactive}
