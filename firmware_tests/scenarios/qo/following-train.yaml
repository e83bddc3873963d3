title: With nothing opposing, a following train goes when the block is clear
layout: qo
steps:
  - occupy: EM_W
  - occupy: ST
  - vacate: EM_W
  - wait: 10s
  - occupy: [EM_W, EM_E]
  - vacate: ST
  - {expect: {EH: stop}, for: 1min}
  - vacate: EM_E
  - {expect: {EH: clear}, within: 6s}
