title: With East End closed, one block runs from SA to OB
layout: manual-block
steps:
  - set: {East End.office: closed}
  - expect: {East End.station: closed}
  - press: SA_W.passenger
  - press: SA_W.give
  - expect: {SA_W: clear-block, EE_W: clear-block, EE_E: stop}
  - occupy: SA_OS
  - {vacate: SA_OS, occupy: [OB_EE, OB_ET]}
  - wait: 1min
  - press: SA_W.arrived
  - {expect: {SA_W.record: passenger}, note: it has passed East End but has not reached OB}
  - set: {East End.office: open}
  - {expect: {East End.station: closed}, note: it cannot open with a train in the long block}
  - vacate: OB_EE
  - wait: 6s
  - press: OB_E.freight
  - press: OB_E.give
  - expect: {OB_E: stop}
  - press: OB_E.cancel
  - press: SA_W.arrived
  - expect: {SA_W.record: clear, East End.station: open, EE_W: stop}
