title: A target that is turned in the face of a train keeps the other road waiting
layout: leadville
steps:
  - occupy: [HB_S, CB_A]
  - expect: {HN: clear, CH: stop}
  - set: {BO_TARGET.handle: diagonal, HB_TARGET.handle: diagonal}
  - {expect: {HN: stop, CH: stop}, for: 119s}
  - {expect: {CH: clear}, within: 2s}
