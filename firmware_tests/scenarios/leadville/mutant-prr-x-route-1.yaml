# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with PRR_X.route, lost eastward -> timing eastward: delete Leadville.release=on"
layout: leadville
field: manual
steps:
  - occupy: PRR_W
  - occupy: PRR_X
  - vacate: PRR_W
  - vacate: PRR_X
  - wait: 5.001s
  - set: {Leadville.release: on}
  - occupy: AU_N
  - set: {LEADVILLE.handle: diagonal}
  - wait: 2min
  - expect: {AS: clear}
