title: A train that backs off the island loses its stick, and still holds the warning
layout: relay-crossing
steps:
  - set: {WTR: on, ITR: on, ETR: on}
  - set: {WTR: off}
  - set: {ITR: off}
  - expect: {ESR: on}
  - set: {ITR: on}
  - expect: {ESR: off, XR: off}
  - set: {WTR: on}
  - set: {ETR: off}
  - set: {ITR: off}
  - expect: {WSR: on}
  - set: {ITR: on}
  - expect: {WSR: off, XR: off}
