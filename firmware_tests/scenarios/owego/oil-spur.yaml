title: The oil spur's dwarf clears only by its own key
layout: owego
steps:
  - occupy: OIL_E
  - {expect: {OW: stop, OIL_IND: clear}, for: 5min}
  - occupy: DL_SA
  - expect: {DN: clear, OIL_IND: stop}
  - press: OIL_KEY
  - {expect: {OW: stop, DN: stop}, for: 59499ms}
  - {expect: {OW: restricting, DN: stop}, within: 1ms}
