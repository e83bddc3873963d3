title: After an unclean stop there is no traffic until time has run and a route is lined
layout: ctc
start: cold
steps:
  - set: {4RA-12E: on}
  - {expect: {TRAFFIC: none, 4RA: stop, 12E: stop-and-proceed}, for: 119999ms}
  - {expect: {TRAFFIC: east, 4RA: clear}, within: 1ms}
