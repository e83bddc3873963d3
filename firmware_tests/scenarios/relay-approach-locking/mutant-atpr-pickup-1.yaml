# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with ATPR.pickup, any -> off: delete ATR=on"
layout: relay-approach-locking
field: manual
steps:
  - wait: 6s
  - set: {ATR: on}
  - expect: {ATPR: off}
