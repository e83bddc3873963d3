title: The crew's button takes no signal away, and waits until none is clear
layout: southport
steps:
  - press: 2L-W2
  - press: JF.crew
  - {expect: {2L: clear, JF.local-lamp: waiting}, for: 10min}
  - press: 2L.cancel
  - expect: {2L: stop, JF.local-lamp: on}
