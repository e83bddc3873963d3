title: A train that cannot stop for a cancelled signal keeps its route
layout: southport
steps:
  - occupy: EM_WA
  - press: 4R-E2
  - press: 4R.cancel
  - wait: 20s
  - occupy: 1ET
  - set: {SW3.lever: reverse, JF.code: on}
  - {expect: {SW3.motor: normal}, for: 10min}
