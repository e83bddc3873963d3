title: After an unclean stop nothing moves or clears until time has run
layout: southport
start: cold
steps:
  - set: {SW3.lever: reverse, JF.code: on, 2: west}
  - {expect: {SW3.motor: normal, 2L: stop}, for: 119999ms}
  - {expect: {SW3.motor: reverse, 2L: clear}, within: 1ms}
