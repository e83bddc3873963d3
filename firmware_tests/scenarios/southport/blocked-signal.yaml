title: A blocking device takes its signal away, and keeps it at Stop
layout: southport
steps:
  - press: 4R-E2
  - set: {4R.block: on}
  - expect: {4R: stop}
  - press: 4R-E2
  - set: {4R.block: unknown}
  - press: 4R-E2
  - expect: {4R: stop}
  - set: {4R.block: off}
  - expect: {4R: stop}
  - press: 4R-E2
  - expect: {4R: clear}
