title: When both ends give the block at once, only one train has it
layout: manual-block
steps:
  - occupy: OB_WT
  - press: [JG_E.passenger, OB_W.passenger]
  - press: [JG_E.give, OB_W.give]
  - expect: {JG_E: clear-block, OB_W: stop, OB_W.record: clear}
