title: The operator lights the maintainer's call
layout: southport
steps:
  - expect: {JF.maintainer-call: off}
  - set: {JF.maintainer: on}
  - expect: {JF.maintainer-call: on}
