title: A signal that is running time is cleared again by its lever, but only with the switch levers as they were
layout: southport
steps:
  - occupy: WM_EA
  - set: {2: west}
  - press: JF.code
  - expect: {2L: clear}
  - set: {2: stop}
  - press: JF.code
  - set: {2: west, X1.lever: reverse}
  - press: JF.code
  - {expect: {2L: stop, X1.motor: normal}, for: 30s}
  - set: {X1.lever: normal}
  - press: JF.code
  - expect: {2L: clear}
