# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PE.route, none -> PE-PRR east: delete PRR_E.repeater=clear"
layout: leadville
field: manual
steps:
  - occupy: PRR_X
  - occupy: PRR_W
  - vacate: PRR_X
  - occupy: PRR_E
  - wait: 5.001s
  - set: {Leadville.release: on}
  - vacate: PRR_W
  - wait: 5.001s
  - expect: {PW: clear}
