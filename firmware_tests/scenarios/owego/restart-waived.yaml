title: An operator who knows that nothing moves may waive the restart time
layout: owego
start: cold
steps:
  - occupy: DL_SA
  - {expect: {DN: stop}, for: 10s}
  - press: RESTART.waive
  - expect: {DN: clear}
