title: WH, taken from a train and given back while time runs, clears again ahead of a train that came later
layout: qo
steps:
  - occupy: WM_E
  - occupy: EM_W
  - set: {AQ: hold}
  - {expect: {WH: stop, EH: stop}, for: 1min}
  - set: {AQ: auto}
  - expect: {WH: clear, EH: stop}
