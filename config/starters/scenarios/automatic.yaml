steps:
  - occupy: SA
  - expect: {N: clear, E: stop}
  # A second train has to wait, until its crew uses the key and time runs.
  - occupy: WA
  - {expect: {E: stop}, for: 5min}
  - press: MAIN_KEY
  - {expect: {N: stop, E: stop}, for: 59s}
  - {expect: {E: clear}, within: 2s}
