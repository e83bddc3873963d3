steps:
  - occupy: DEPOT
  - set: {LEAVE.conductor: on}
  - expect: {LEAVE.tower-light: on, LEAVE: stop}
  - press: LEAVE.acknowledge
  - press: LEAVE.gate
  - expect: {LEAVE.column-light: on, LEAVE: clear}
