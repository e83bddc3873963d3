title: Crossovers thrown in the wrong order give no signal until all are put back
layout: austintown
steps:
  - set: {PRR_SW: reverse}
  - expect: {E3: clear, W4: stop}
  - set: {BO_XO: reverse}
  - {expect: {DE: stop, DW: stop}, for: 10min}
  - set: {PRR_SW: normal, BO_XO: normal}
  - set: {BO_XO: reverse}
  - set: {PRR_SW: reverse}
  - {expect: {DE: restricting}, within: 3s}
