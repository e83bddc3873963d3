title: A train that leaves with the arm up is timed as a passenger train
layout: welland
steps:
  - occupy: W_STN
  - occupy: W_W
  - vacate: [W_STN, W_W]
  - set: {WB.freight: on}
  - {expect: {WB: stop}, for: 599s}
  - {expect: {WB: clear}, within: 2s}
