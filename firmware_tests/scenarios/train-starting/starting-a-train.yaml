title: The conductor calls, the tower acknowledges, the gate closes, and the conductor restores the lights
layout: train-starting
steps:
  - occupy: TK11
  - press: 11W-To the North River
  - set: {11W.conductor: on}
  - expect: {11W.tower-light: on, 11W.case-light: off, 11W.gate-light: off, 12W.tower-light: off, 11W: stop}
  - press: 11W.acknowledge
  - set: {11W.conductor: off}
  - expect: {11W.case-light: on, 11W.gate-light: on, 11W.column-light: off, 11W: clear-slow-speed}
  - press: 11W.gate
  - expect: {11W.column-light: on}
  - press: 11W.restore
  - expect: {11W.tower-light: off, 11W.case-light: off, 11W.gate-light: off, 11W.column-light: off}
  - expect: {11W: clear-slow-speed}
  - occupy: LADDER
  - expect: {11W: stop, 11W.started: off}
