title: With nothing known, every device is at its most restrictive
layout: cab-signals
start: cold
steps:
  - set: {RAIL_7: unknown, SPUR: unknown}
  - expect: {DRAGGER: tripped, 4T.cab: caution-slow-speed, T10.trip: tripping, T10.bell: on, SPUR_IND: caution}
