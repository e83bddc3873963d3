title: Passing a head block puts every opposing signal down as far as the next siding
layout: single-track
steps:
  - expect: {AE: clear, A1E: clear, A2E: clear, AW: clear, A1W: clear, A2W: clear}
  - occupy: ASH_E
  - occupy: ASH_OS
  - expect: {AE: stop, A2W: stop-and-proceed, A1W: stop-and-proceed, AW: stop}
  - expect: {B3W: approach, BW: clear, A1E: clear, A2E: clear}
