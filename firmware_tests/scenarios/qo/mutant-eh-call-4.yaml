# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.call, none -> receding: delete EH.route=none"
layout: qo
field: manual
steps:
  - {occupy: EM_W, set: {W_SW: reverse}}
  - vacate: EM_W
  - wait: 5.001s
  - occupy: [EM_W, ST]
  - vacate: ST
  - wait: 5.001s
  - set: {W_SW: normal}
  - wait: 4min
  - expect: {EH: clear}
