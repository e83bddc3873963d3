title: Taking WH from an approaching train holds EH for four minutes
layout: qo
steps:
  - occupy: WM_E
  - occupy: EM_W
  - set: {AQ: hold}
  - {expect: {WH: stop, EH: stop}, for: 239999ms}
  - {expect: {EH: clear, WH: stop}, within: 1ms}
