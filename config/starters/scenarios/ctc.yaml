steps:
  # Lining a route turns the traffic, and shuts out the other end.
  - press: 4LA-11W
  - expect: {TRAFFIC: west, 4LA: clear, 11W: approach, 12E: stop-and-proceed}
  - press: 2RA-12E
  - {expect: {2RA: stop, TRAFFIC: west}, for: 5min}
