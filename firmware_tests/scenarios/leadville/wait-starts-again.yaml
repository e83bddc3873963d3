title: Moving the target starts the two minutes again
layout: leadville
steps:
  - occupy: AU_N
  - set: {LEADVILLE.handle: diagonal}
  - wait: 110s
  - set: {LEADVILLE.handle: horizontal}
  - set: {LEADVILLE.handle: diagonal}
  - {expect: {AS: stop}, for: 119s}
  - {expect: {AS: clear}, within: 2s}
