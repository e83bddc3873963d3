title: After an unclean stop a waiting train gets no signal, until a person waives the time
layout: qo
start: cold
steps:
  - occupy: EM_W
  - {expect: {EH: stop}, for: 1min}
  - press: RESTART.waive
  - expect: {EH: clear}
