title: A block is asked for, given, entered and reported clear
layout: manual-block
steps:
  - occupy: JG_IN
  - press: JG_E.give
  - {expect: {JG_E: stop, JG_E.record: clear}, note: nobody has asked}
  - press: JG_E.passenger
  - {expect: {JG_E: stop}, for: 5min}
  - press: JG_E.give
  - expect: {JG_E: clear-block, JG_E.record: passenger}
  - press: JG_E.arrived
  - expect: {JG_E.record: passenger}
  - occupy: JG_OS
  - expect: {JG_E: stop}
  - {occupy: JG_OB, vacate: [JG_IN, JG_OS]}
  - press: JG_E.arrived
  - {expect: {JG_E.record: passenger}, note: the train can be seen in the block}
  - vacate: JG_OB
  - {expect: {JG_E: stop, JG_E.record: passenger}, for: 10min}
  - press: JG_E.arrived
  - expect: {JG_E: stop, JG_E.record: clear}
