title: With cancel held down, the route's button does not clear a signal that is running time
layout: southport
steps:
  - occupy: EM_WA
  - press: 4R-E2
  - set: {4R.cancel: on}
  - set: {4R-E2: on}
  - {expect: {4R: stop}, for: 30s}
  - set: {4R.cancel: off}
  - expect: {4R: clear}
