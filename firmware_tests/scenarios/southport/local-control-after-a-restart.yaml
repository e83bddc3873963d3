title: After an unclean stop the crew gets the plant only when the restart time has run
layout: southport
start: cold
steps:
  - set: {JF.local: on}
  - {expect: {JF.local-lamp: waiting}, for: 119999ms}
  - {expect: {JF.local-lamp: on}, within: 1ms}
