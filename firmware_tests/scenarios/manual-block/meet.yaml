title: Two passenger trains meet at OB, and each has the block once the other is reported in
layout: manual-block
steps:
  - press: [JG_E.passenger, EE_W.passenger]
  - press: [JG_E.give, EE_W.give]
  - occupy: [JG_OS, EE_WOS]
  - {vacate: [JG_OS, EE_WOS], occupy: [OB_ET, OB_WT]}
  - wait: 6s
  - press: [OB_E.passenger, OB_W.passenger]
  - press: [OB_E.give, OB_W.give]
  - expect: {OB_E: stop, OB_W: stop}
  - press: [JG_E.arrived, EE_W.arrived]
  - press: JG_E.passenger
  - press: JG_E.give
  - {expect: {JG_E: stop, JG_E.record: clear}, note: the first train still stands at OB}
  - press: [OB_E.give, OB_W.give]
  - expect: {OB_E: clear-block, OB_W: clear-block}
