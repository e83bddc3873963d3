title: The warning ends as the rear leaves the island, either way
layout: relay-crossing
steps:
  - set: {ITR: on}
  - set: {WTR: on, ETR: on}
  - expect: {XR: on}
  - set: {WTR: off}
  - expect: {XR: off}
  - set: {ITR: off}
  - set: {ETR: off}
  - set: {WTR: on}
  - expect: {XR: off}
  - set: {ITR: on}
  - expect: {XR: on}
  - set: {ETR: on}
  - set: {ETR: off}
  - expect: {XR: off}
  - set: {ITR: off}
  - set: {WTR: off}
  - set: {ETR: on}
  - set: {ITR: on}
  - expect: {XR: on}
  - {expect: {XR: off}, after: 15min, note: a leaving circuit that stays down must warn again}
