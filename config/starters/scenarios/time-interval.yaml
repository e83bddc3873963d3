steps:
  # The operator says what class of train is leaving.
  - occupy: DEPOT
  - press: LEAVE.freight
  - expect: {LEAVE: clear}
  - occupy: EA
  - vacate: [DEPOT, EA]
  - wait: 4min
  - press: LEAVE.freight
  - expect: {LEAVE: stop}
  - wait: 2min
  - press: LEAVE.freight
  - expect: {LEAVE: clear}
