title: A home signal shows Approach when the next signal is at its worst
layout: owego
steps:
  - expect: {E1: approach, E2: clear}
  - occupy: [EM_WA, EM_E]
  - expect: {EH: approach, E2: stop-and-proceed}
  - vacate: EM_E
  - {expect: {EH: approach}, for: 5s}
  - {expect: {EH: clear}, within: 10ms}
