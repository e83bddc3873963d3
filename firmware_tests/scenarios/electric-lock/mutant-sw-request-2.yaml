# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.request, used -> off: delete PADLOCK=in"
layout: electric-lock
field: manual
steps:
  - set: {KEY: on}
  - wait: 7s
  - set: {PADLOCK: out}
  - expect: {LOCK: unlocked}
