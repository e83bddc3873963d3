title: A signal that falls in a train's face holds the other road for the minute
layout: owego
steps:
  - occupy: EM_WA
  - occupy: DL_SA
  - occupy: EM_EA
  - {expect: {EH: stop, DN: stop}, for: 59999ms}
  - {expect: {DN: clear}, within: 1ms}
