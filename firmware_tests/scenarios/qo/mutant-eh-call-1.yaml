# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.call, passing -> passing: delete !ST.route=free"
layout: qo
field: manual
steps:
  - occupy: EM_W
  - occupy: ST
  - {occupy: EM_E, vacate: ST}
  - vacate: EM_E
  - wait: 5.001s
  - expect: {EH: clear}
