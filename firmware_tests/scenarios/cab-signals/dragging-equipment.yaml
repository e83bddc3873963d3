title: A dragger latches, and holds cabs at Caution-Slow-Speed and signals at Approach as far as the interlocking
layout: cab-signals
steps:
  - press: 2R-T10
  - expect: {488: clear, 2R: clear, 3T.cab: clear, 4T.cab: clear}
  - set: {DRAGGER.bar: struck}
  - press: DRAGGER.reset
  - set: {DRAGGER.bar: whole}
  - expect: {DRAGGER: tripped, 488: approach, 2R: approach, 3T.cab: caution-slow-speed, 4T.cab: caution-slow-speed}
    for: 1h
  - expect: {506: clear, T10: clear, 2T.cab: clear, 6T.cab: clear}
  - press: DRAGGER.reset
  - expect: {DRAGGER: reset, 488: clear, 2R: clear, 3T.cab: clear, 4T.cab: clear}
  - set: {DRAGGER.bar: unknown}
  - expect: {488: approach, 4T.cab: caution-slow-speed}
