title: A signal that may be stuck at Clear with no route holds its rivals and its switches
layout: southport
steps:
  - press: 4R-E2
  - press: 2L-W2
  - set: {4LB.output: lost}
  - expect: {4R: stop, 2L: clear}
  - press: 4R.cancel
  - set: {SW3.lever: reverse, 2: west, JF.code: on}
  - {expect: {SW3.motor: normal}, for: 10min}
  - set: {4LB.output: ok}
  - expect: {SW3.motor: reverse}
