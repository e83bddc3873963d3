title: An engine is called on to cars within the plant, with its switches checked as ever
layout: southport
steps:
  - occupy: [EM_WA, 1ET, 5T]
  - press: 4R-E2
  - expect: {4R: stop}
  - press: [4R.call-on, 4R-Williamsport]
  - expect: {4R: stop, SW5.motor: normal}
  - press: [4R.call-on, 4R-E2]
  - {expect: {4R: restricting}, for: 1min}
  - set: {SW3: open}
  - expect: {4R: stop}
  - set: {SW3: normal}
  - vacate: EM_WA
  - {expect: {4R: stop}, within: 6s}
  - occupy: EM_WA
  - expect: {4R: stop}
