title: No train leaves within ten minutes of a passenger train
layout: welland
steps:
  - occupy: W_STN
  - expect: {WB: stop}
  - press: WB.passenger
  - expect: {WB: clear}
  - occupy: W_W
  - vacate: [W_STN, W_W]
  - set: {WB.freight: on}
  - {expect: {WB: stop}, for: 599s}
  - {expect: {WB: clear}, within: 2s}
