title: A switch that is thrown under a clear signal drops it, and is not fought for
layout: southport
field: manual
steps:
  - press: 4R-E2
  - set: {SW5: reverse}
  - {expect: {4R: stop, SW5.motor: off}, for: 1min}
  - set: {SW5: unknown}
  - expect: {4R: stop}
  - set: {SW5: normal}
  - expect: {4R: clear, SW5.motor: normal}
