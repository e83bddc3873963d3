title: Lining a route over empty track turns the traffic and the intermediates, which then stay so
layout: ctc
steps:
  - expect: {TRAFFIC: east, 12E: clear, 22E: approach, 11W: stop-and-proceed, 21W: stop-and-proceed}
  - press: 6LA-21W
  - expect: {TRAFFIC: west, 6LA: clear, 21W: clear, 11W: approach, 12E: stop-and-proceed, 22E: stop-and-proceed}
  - press: 6LA.cancel
  - {expect: {TRAFFIC: west, 21W: clear}, for: 1h}
