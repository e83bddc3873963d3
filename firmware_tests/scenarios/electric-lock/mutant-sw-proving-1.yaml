# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with SW.proving, any -> off: delete W1.output=ok"
layout: electric-lock
field: manual
steps:
  - set: {PADLOCK: out}
  - set: {W1.output: lost}
  - wait: 2s
  - set: {W1.output: ok}
  - expect: {LOCK: locked}
