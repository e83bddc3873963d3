title: Vertical is for the three main tracks, horizontal stops everyone, and so does a target that cannot be read
layout: leadville
steps:
  - occupy: [PRR_W, BO_E, CB_W, AU_S]
  - expect: {PE: clear, BW: clear, CE: approach, AN: stop}
  - set: {LEADVILLE.handle: horizontal}
  - {expect: {LEADVILLE: horizontal, PE: stop, BW: stop, CE: stop, AN: stop}, for: 10min}
  - set: {LEADVILLE.handle: vertical}
  - expect: {PE: clear, BW: clear, CE: approach, AN: stop}
  - set: {LEADVILLE.handle: unknown}
  - {expect: {LEADVILLE: unset, PE: stop, BW: stop, CE: stop, AN: stop}, for: 10min}
