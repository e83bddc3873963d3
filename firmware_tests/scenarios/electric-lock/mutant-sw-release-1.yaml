# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.release, waiting/timing/released -> idle: delete PADLOCK=in"
layout: electric-lock
field: manual
state:
  PADLOCK: out
steps:
  - set: {PADLOCK: unknown}
  - wait: 2s
  - set: {PADLOCK: out}
  - expect: {LOCK: unlocked}
