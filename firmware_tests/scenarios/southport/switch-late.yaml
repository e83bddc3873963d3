title: A switch that answers late holds its signal until it does
layout: southport
field: manual
steps:
  - press: 4R-MJ
  - {expect: {SW3: normal, 4R: stop}, for: 9s}
  - set: {SW3: reverse}
  - expect: {4R: slow-clear}
