title: At OB a crew must stop and telephone for the block
layout: manual-block
steps:
  - press: OB_E.passenger
  - press: OB_E.give
  - expect: {OB_E: stop, OB_E.record: clear}
  - occupy: OB_ET
  - press: OB_E.passenger
  - press: OB_E.give
  - expect: {OB_E: clear-block, OB_E.record: passenger}
