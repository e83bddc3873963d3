# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.call, passing -> passing: delete !PRR_X.route=free"
layout: leadville
field: manual
steps:
  - occupy: PRR_W
  - occupy: PRR_X
  - vacate: PRR_X
  - wait: 2min5.001s
  - expect: {PE: clear}
