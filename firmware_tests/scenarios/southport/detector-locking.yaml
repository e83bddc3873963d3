title: No switch moves under a car, nor on a track that cannot be read
layout: southport
steps:
  - occupy: 3T
  - set: {1WT: unknown, SW3.lever: reverse, X1.lever: reverse, SW5.lever: reverse}
  - press: JF.code
  - expect: {SW3.motor: normal, X1.motor: normal, SW5.motor: reverse}
  - set: {3T: vacant, 1WT: vacant}
  - {expect: {SW3.motor: normal, X1.motor: normal}, for: 1min}
