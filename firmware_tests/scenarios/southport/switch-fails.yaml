title: A switch that does not go over is tried twice, and then left alone
layout: southport
field: manual
steps:
  - set: {4R-MJ: on, SW3: open}
  - set: {4R-MJ: off}
  - {expect: {SW3.motor: reverse, 4R: stop}, for: 12999ms}
  - {expect: {SW3.motor: off}, within: 1ms}
  - {expect: {SW3.motor: reverse}, within: 1s}
  - {expect: {SW3.motor: off}, within: 13s}
  - {expect: {SW3.motor: off, 4R: stop}, for: 1h}
  - press: 4R.cancel
  - press: 4R-E2
  - expect: {SW3.motor: normal, 4R: stop}
  - set: {SW3: normal}
  - expect: {4R: clear}
