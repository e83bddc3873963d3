title: With nothing approaching, a cancelled route is free at once
layout: southport
steps:
  - press: 4R-E2
  - press: 4R.cancel
  - press: 4LA-E1
  - expect: {4R: stop, 4LA: restricting}
