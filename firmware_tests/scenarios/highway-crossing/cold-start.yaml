title: After an unclean stop the gates stay down until every track is proved clear
layout: highway-crossing
start: cold
steps:
  - {expect: {GATES: down, LIGHTS: on, STREET: red}, for: 5s}
  - {expect: {GATES: up}, within: 1ms}
