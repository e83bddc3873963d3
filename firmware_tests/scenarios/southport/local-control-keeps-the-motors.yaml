title: The dispatcher's code does not start a motor while the crew has the plant
layout: southport
field: manual
steps:
  - set: {JF.local: on}
  - expect: {JF.local-lamp: on}
  - set: {SW5: open}
  - set: {JF.code: on}
  - {expect: {SW5.motor: off}, for: 1min}
