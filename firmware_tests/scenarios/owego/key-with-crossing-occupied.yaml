title: The key gives nothing while a DL&W train is on the crossing
layout: owego
steps:
  - occupy: DL_SA
  - occupy: EM_WA
  - press: ERIE_KEY
  - wait: 30s
  - {occupy: DL_X, note: it could not stop}
  - {expect: {EH: stop}, for: 10min}
  - occupy: DL_NA
  - vacate: [DL_SA, DL_X]
  - {expect: {EH: clear}, within: 6s}
