steps:
  # Each route has a button, named for where it starts and ends.
  - occupy: WA
  - press: 2R-Quarry
  - {expect: {SW1: reverse, 2R: medium-clear}, within: 5s}
  # Taken away from a train, the signal keeps its route for the time.
  - press: 2R.cancel
  - press: 2R-East
  - {expect: {2R: stop, SW1: reverse}, for: 2min}
  - press: 2R-East
  - {expect: {SW1: normal, 2R: clear}, within: 5s}
