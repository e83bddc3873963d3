title: A signal cancelled while out of reach runs time for a train that came before it was proved at Stop
layout: southport
steps:
  - press: 4R-E2
  - set: {4R.output: lost}
  - press: 4R.cancel
  - occupy: EM_WA
  - set: {SW3.lever: reverse, JF.code: on}
  - {expect: {SW3.motor: normal}, for: 5min}
  - set: {4R.output: ok}
  - {expect: {SW3.motor: reverse}, after: 2min}
