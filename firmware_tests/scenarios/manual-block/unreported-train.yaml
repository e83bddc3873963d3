title: A train that enters without the block is put on the record
layout: manual-block
steps:
  - occupy: JG_OS
  - {vacate: JG_OS, occupy: OB_WT}
  - wait: 1min
  - press: OB_W.passenger
  - press: OB_W.give
  - expect: {JG_E.record: unreported, OB_W: stop}
