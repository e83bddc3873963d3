title: A stick holds while its train is wholly on the island
layout: relay-crossing
steps:
  - set: {WTR: on, ITR: on, ETR: on}
  - set: {WTR: off}
  - set: {ITR: off}
  - set: {WTR: on}
  - expect: {ESR: on, XR: off}
  - {set: {ITR: on}, note: it is lifted off there}
  - expect: {ESR: off, XR: on}
  - set: {ETR: off}
  - set: {ITR: off}
  - set: {ETR: on}
  - expect: {WSR: on, XR: off}
