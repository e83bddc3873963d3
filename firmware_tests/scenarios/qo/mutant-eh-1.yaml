# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH, any -> clear: delete ST.route=locked eastward"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - {occupy: ST, vacate: EM_W, set: {EH.output: lost}}
  - {vacate: ST, set: {EH.output: ok}}
  - wait: 5.001s
  - occupy: EM_W
  - expect: {EH: stop}
