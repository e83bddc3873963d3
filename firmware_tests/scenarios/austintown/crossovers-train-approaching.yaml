title: A crew that did not look waits two minutes for its dwarf
layout: austintown
steps:
  - occupy: WM_E
  - set: {BO_XO: reverse}
  - set: {PRR_SW: reverse}
  - {expect: {W4: stop, DE: stop}, for: 119s}
  - {expect: {DE: restricting}, within: 2s}
