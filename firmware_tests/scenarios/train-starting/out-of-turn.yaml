title: Buttons pressed out of turn light nothing, and the key must be held until the tower answers
layout: train-starting
steps:
  - occupy: TK12
  - press: [12W.acknowledge, 12W.gate]
  - expect: {12W.case-light: off, 12W.column-light: off}
  - set: {12W.conductor: on}
  - press: 12W.gate
  - expect: {12W.tower-light: on, 12W.column-light: off}
  - set: {12W.conductor: off}
  - press: 12W.acknowledge
  - expect: {12W.tower-light: off, 12W.case-light: off}
