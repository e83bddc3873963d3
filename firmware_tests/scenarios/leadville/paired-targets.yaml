title: Both targets must agree before the Canal Branch or the Brown-Bonnell Lead may cross
layout: leadville
steps:
  - occupy: [CB_A, BB_W]
  - set: {BO_TARGET.handle: diagonal}
  - {expect: {CH: stop, LE: stop}, for: 5min}
  - set: {BO_TARGET.handle: horizontal, HB_TARGET.handle: diagonal}
  - {expect: {CH: stop, LE: stop}, for: 5min}
  - set: {BO_TARGET.handle: diagonal}
  - expect: {CH: clear, LE: stop}
  - set: {BO_TARGET.handle: vertical}
  - expect: {CH: stop, LE: clear}
