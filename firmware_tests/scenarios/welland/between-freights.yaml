title: Freights leave five minutes apart
layout: welland
steps:
  - occupy: W_STN
  - press: WB.freight
  - occupy: W_W
  - vacate: [W_STN, W_W]
  - set: {WB.freight: on}
  - {expect: {WB: stop}, for: 299s}
  - {expect: {WB: clear}, within: 2s}
