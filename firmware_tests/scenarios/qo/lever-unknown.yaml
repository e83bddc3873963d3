title: A lever that cannot be read gives WH nothing
layout: qo
steps:
  - set: {AQ: unknown}
  - occupy: WM_E
  - {expect: {WH: stop}, for: 10min}
