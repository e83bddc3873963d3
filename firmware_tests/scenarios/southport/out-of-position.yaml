title: A free switch that leaves its position is not driven back until its lever is sent
layout: southport
field: manual
steps:
  - set: {SW5: open}
  - {expect: {SW5.motor: off}, for: 1min}
  - press: JF.code
  - expect: {SW5.motor: normal}
