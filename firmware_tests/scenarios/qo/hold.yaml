title: The lever at hold keeps WH at Stop and lets eastward trains pass
layout: qo
steps:
  - set: {AQ: hold}
  - occupy: WM_E
  - {expect: {WH: stop}, for: 10min}
  - occupy: EM_W
  - expect: {EH: clear, WH: stop}
  - occupy: ST
  - occupy: EM_E
  - vacate: [EM_W, ST]
  - wait: 10s
  - set: {AQ: auto}
  - expect: {WH: clear}
