title: After an unclean stop the head blocks wait out the time
layout: single-track
start: cold
steps:
  - {expect: {AE: stop, AW: stop}, for: 119999ms}
  - {expect: {AE: clear, AW: clear}, within: 1ms}
