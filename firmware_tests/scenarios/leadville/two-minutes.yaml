title: An Austintown Branch crew sets the target diagonal, waits two minutes, and restores it
layout: leadville
steps:
  - expect: {LEADVILLE: vertical}
  - occupy: AU_S
  - {expect: {AN: stop}, for: 5min}
  - set: {LEADVILLE.handle: diagonal}
  - {expect: {LEADVILLE: diagonal, AN: stop}, for: 119s}
  - {expect: {AN: clear, AS: stop}, within: 2s}
  - occupy: BO_W
  - expect: {BE: stop}
  - occupy: AU_X
  - expect: {AN: stop}
  - {occupy: AU_N, vacate: AU_S}
  - set: {LEADVILLE.handle: vertical}
  - {expect: {BE: stop}, for: 1min, note: the train is still on the crossing}
  - vacate: AU_X
  - {expect: {BE: stop}, for: 5s}
  - {expect: {BE: clear, AS: stop}, within: 1s}
