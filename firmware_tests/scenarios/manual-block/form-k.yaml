title: Form K lets a train that has the block before OB pass it without stopping
layout: manual-block
steps:
  - press: OB_E.form-k
  - press: OB_E.give
  - expect: {OB_E: stop}
  - press: JG_E.freight
  - press: JG_E.give
  - press: OB_E.form-k
  - press: OB_E.give
  - expect: {OB_E: clear-block, OB_E.record: freight}
