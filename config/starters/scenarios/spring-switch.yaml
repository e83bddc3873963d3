steps:
  - occupy: SIDING
  - press: KEY
  - {expect: {S1: stop-and-proceed, DWARF: slow-clear}, within: 5s}
  - press: RESTORE
  - expect: {S1: clear, DWARF: stop}
  # With a train coming, time has to run.
  - occupy: APPROACH
  - press: KEY
  - {expect: {DWARF: stop}, for: 239s}
  - {expect: {DWARF: slow-clear}, within: 2s}
