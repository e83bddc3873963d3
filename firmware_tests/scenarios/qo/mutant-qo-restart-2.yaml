# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with QO.restart, timing -> held: delete EH.output=ok"
layout: qo
start: cold
field: manual
steps:
  - wait: 0s
  - set: {EH.output: lost}
  - occupy: EM_W
  - wait: 5.001s
  - set: {EH.output: ok}
  - wait: 3min54.999s
  - expect: {EH: stop}
