title: The four steps for an eastward move over the B&O
layout: austintown
steps:
  - occupy: PRR
  - expect: {E3: clear, W4: clear, DE: stop, DW: stop}
  - set: {BO_XO: reverse}
  - {expect: {E3: stop, W4: stop, DE: stop, DW: stop}, for: 10s}
  - set: {PRR_SW: reverse}
  - expect: {DE: restricting, DW: stop}
  - set: {WABASH_SW: reverse}
  - expect: {DE: restricting, DW: stop}
  - occupy: WM_Y
  - expect: {DE: stop}
  - {occupy: EM_Y, vacate: PRR}
  - {occupy: WABASH, vacate: WM_Y}
  - vacate: EM_Y
  - wait: 6s
  - set: {PRR_SW: normal, WABASH_SW: normal}
  - expect: {E3: stop, W4: stop, DE: stop}
  - set: {BO_XO: normal}
  - expect: {E3: clear, W4: clear}
