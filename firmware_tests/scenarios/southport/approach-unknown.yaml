title: An approach that cannot be read counts as occupied
layout: southport
steps:
  - press: 4R-E2
  - set: {EM_WA: unknown}
  - press: 4R.cancel
  - set: {4R-MJ: on}
  - {expect: {SW3.motor: normal}, for: 119499ms}
  - {expect: {SW3.motor: reverse}, within: 1ms}
