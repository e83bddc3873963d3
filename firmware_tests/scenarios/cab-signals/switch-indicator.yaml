title: An open switch shows on its distant indicator, the grade signal and the cab signal; a train ahead does not
layout: cab-signals
steps:
  - expect: {SPUR_IND: clear, 506: clear, 2T.cab: clear}
  - set: {SPUR: open}
  - expect: {SPUR_IND: caution, 506: stop-and-proceed, 2T.cab: caution-slow-speed}
  - set: {SPUR: unknown}
  - expect: {SPUR_IND: caution}
  - {set: {SPUR: normal}, occupy: 2AT}
  - expect: {SPUR_IND: clear, 506: stop-and-proceed}
