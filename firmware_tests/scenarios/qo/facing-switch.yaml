title: The facing switch must be detected normal
layout: qo
steps:
  - occupy: EM_W
  - set: {W_SW: open}
  - expect: {EH: stop}
  - set: {W_SW: reverse}
  - expect: {EH: stop}
  - set: {W_SW: unknown}
  - expect: {EH: stop}
  - set: {W_SW: normal}
  - expect: {EH: clear}
  - set: {E_SW: open}
  - expect: {EH: stop}
