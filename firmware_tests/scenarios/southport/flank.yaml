title: The derail on the LaFrance lead is put on before a main-track signal clears, and stays on
layout: southport
steps:
  - set: {D9.lever: reverse}
  - press: JF.code
  - {expect: {D9: reverse}, within: 3s}
  - press: 2L-W2
  - expect: {D9.motor: normal, 2L: stop}
  - {expect: {D9: normal, 2L: clear}, within: 3s}
  - set: {2: west}
  - press: JF.code
  - expect: {D9.motor: normal, 2L: clear}
  - set: {D9: open}
  - expect: {2L: stop}
