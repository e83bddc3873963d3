title: A signal that may be stuck at Clear keeps its route, and drops the one behind it
layout: southport
steps:
  - press: 4R-E2
  - set: {4R.output: lost}
  - press: 4R.cancel
  - set: {SW3.lever: reverse, JF.code: on}
  - {expect: {SW3.motor: normal, E1: stop-and-proceed}, for: 1h}
  - set: {4R.output: ok}
  - expect: {SW3.motor: reverse}
