title: With a train approaching, a cancelled route runs two minutes
layout: southport
steps:
  - press: 4R-E2
  - occupy: EM_W
  - set: {SW3.lever: reverse, 4R.cancel: on}
  - expect: {4R: stop}
  - set: {4R.cancel: off, JF.code: on}
  - {expect: {SW3.motor: normal}, for: 119999ms}
  - {expect: {SW3.motor: reverse}, within: 1ms}
