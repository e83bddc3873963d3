# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.call, passing -> passing: invert !ST.route=free"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: ST
  - vacate: ST
  - wait: 4min5.001s
  - expect: {EH: clear}
