title: For a westward move the Wabash switch comes second
layout: austintown
steps:
  - occupy: WABASH
  - set: {BO_XO: reverse}
  - wait: 3s
  - set: {WABASH_SW: reverse}
  - expect: {DW: restricting, DE: stop, E3: stop, W4: stop}
  - set: {PRR_SW: reverse}
  - expect: {DW: restricting, DE: stop}
