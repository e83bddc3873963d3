title: A train that leaves by the eastward approach asks for nothing
layout: qo
steps:
  - occupy: EM_E
  - occupy: ST
  - vacate: EM_E
  - set: {W_SW: reverse}
  - occupy: EM_W
  - vacate: ST
  - set: {W_SW: normal}
  - {expect: {EH: stop}, for: 10min}
