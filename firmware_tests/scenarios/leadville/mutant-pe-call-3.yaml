# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.call, following -> waiting: delete PRR_W.repeater=occupied"
layout: leadville
field: manual
steps:
  - occupy: PRR_W
  - vacate: PRR_W
  - occupy: PRR_X
  - wait: 5.001s
  - occupy: PRR_W
  - occupy: PRR_E
  - vacate: PRR_X
  - vacate: PRR_E
  - wait: 5.001s
  - expect: {PE: clear}
