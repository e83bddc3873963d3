# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, timing -> dropping: delete EH.output=ok"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: EM_E
  - set: {EH.output: lost}
  - wait: 5.001s
  - set: {EH.output: ok}
  - wait: 10.002s
  - occupy: WM_E
  - wait: 3min44.997s
  - expect: {WH: stop}
