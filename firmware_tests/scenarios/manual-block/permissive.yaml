title: A freight may follow a freight; a passenger train or an opposing train waits for both to be reported
layout: manual-block
steps:
  - press: JG_E.freight
  - press: JG_E.give
  - expect: {JG_E: clear-block}
  - occupy: JG_OS
  - {occupy: JG_OB, vacate: JG_OS}
  - wait: 6s
  - press: JG_E.passenger
  - press: JG_E.give
  - expect: {JG_E: stop, JG_E.record: freight}
  - press: JG_E.cancel
  - press: JG_E.freight
  - press: JG_E.give
  - expect: {JG_E: permissive-block, JG_E.record: 2 freights}
  - occupy: JG_OS
  - expect: {JG_E: stop}
  - {vacate: [JG_OS, JG_OB], occupy: OB_WT}
  - wait: 6s
  - press: OB_W.freight
  - set: {JG_E.arrived: on}
  - {expect: {JG_E.record: freight}, for: 1min, note: one press reports one train}
  - set: {JG_E.arrived: off}
  - press: OB_W.give
  - expect: {OB_W: stop}
  - press: JG_E.arrived
  - press: OB_W.give
  - expect: {JG_E.record: clear, OB_W: clear-block}
