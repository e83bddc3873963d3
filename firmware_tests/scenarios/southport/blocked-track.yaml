title: No signal leads into a track that is blocked for a track car, not even by call-on
layout: southport
steps:
  - occupy: EM_WA
  - set: {SIDING.block: on}
  - press: [4R.call-on, 4R-MJ]
  - expect: {SW3.motor: normal, 4R: stop}
  - press: [4R.call-on, 4R-E2]
  - expect: {4R: clear}
  - set: {EM_EA.block: on}
  - expect: {4R: stop}
