title: The lever at siding gives Restricting in place of a better aspect, and never in place of Stop
layout: qo
steps:
  - set: {AQ: siding}
  - expect: {WH: stop}
  - occupy: WM_E
  - expect: {WH: restricting}
  - set: {AQ: auto}
  - expect: {WH: clear}
  - set: {AQ: siding}
  - occupy: ST
  - expect: {WH: stop}
