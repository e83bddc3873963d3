title: Nothing follows or opposes a passenger train, even where it cannot be seen
layout: manual-block
steps:
  - press: JG_E.passenger
  - press: JG_E.give
  - occupy: JG_OS
  - {vacate: JG_OS, occupy: OB_WT}
  - wait: 1min
  - press: [JG_E.passenger, OB_W.freight]
  - press: [JG_E.give, OB_W.give]
  - expect: {JG_E: stop, OB_W: stop, JG_E.record: passenger, OB_W.record: clear}
  - press: JG_E.cancel
  - press: JG_E.freight
  - press: JG_E.give
  - expect: {JG_E: stop, JG_E.record: passenger}
  - press: JG_E.cancel
  - press: JG_E.arrived
  - press: OB_W.give
  - expect: {OB_W: clear-block, OB_W.record: freight}
