title: A blocked switch stays as it lies, and may still be run over
layout: southport
steps:
  - set: {SW3.block: on, SW3.lever: reverse}
  - press: JF.code
  - press: 4R-MJ
  - expect: {SW3.motor: normal, 4R: stop}
  - press: 4R-E2
  - expect: {4R: clear}
