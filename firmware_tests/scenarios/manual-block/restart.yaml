title: With the record lost, every block must be reported clear before it is given
layout: manual-block
start: cold
steps:
  - wait: 10min
  - press: JG_E.passenger
  - press: JG_E.give
  - expect: {JG_E: stop, JG_E.record: unreported}
  - press: JG_E.arrived
  - press: JG_E.give
  - expect: {JG_E: stop, OB_W.record: unreported}
  - press: OB_W.arrived
  - press: JG_E.give
  - expect: {JG_E: clear-block}
