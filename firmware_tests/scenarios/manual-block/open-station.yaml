title: With East End open, a second passenger train may have the block that the first has left
layout: manual-block
steps:
  - press: [SA_W.passenger, EE_W.passenger]
  - press: SA_W.give
  - expect: {SA_W: clear-block, EE_W: stop}
  - press: EE_W.give
  - occupy: [SA_OS, EE_WOS]
  - {vacate: [SA_OS, EE_WOS], occupy: OB_EE}
  - wait: 6s
  - press: SA_W.arrived
  - press: SA_W.passenger
  - press: SA_W.give
  - expect: {SA_W: clear-block, EE_W: stop, EE_W.record: passenger}
  - set: {East End.office: closed}
  - expect: {East End.station: open}
