title: A block that is taken back cannot be reported clear for two minutes
layout: manual-block
steps:
  - press: JG_E.passenger
  - press: JG_E.give
  - press: JG_E.cancel
  - expect: {JG_E: stop}
  - wait: 118s
  - press: JG_E.arrived
  - expect: {JG_E.record: passenger}
  - wait: 1.5s
  - press: JG_E.arrived
  - expect: {JG_E.record: clear}
