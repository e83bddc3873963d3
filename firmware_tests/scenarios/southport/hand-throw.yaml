title: A switch on hand has no power and no signal, and is taken up as it is left
layout: southport
steps:
  - press: 4R-E2
  - set: {SW3.selector: hand}
  - expect: {4R: stop, SW3.motor: off}
  - press: 4R.cancel
  - set: {SW3: reverse}
  - press: 4R-MJ
  - expect: {4R: stop, SW3.motor: off}
  - set: {SW3.selector: power}
  - {expect: {SW3.motor: reverse, 4R: stop}, for: 1min}
  - press: 4R-MJ
  - expect: {4R: slow-clear}
