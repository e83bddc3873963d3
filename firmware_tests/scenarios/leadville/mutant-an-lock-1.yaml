# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with AN.lock, timing -> locked: invert Leadville.Austintown Branch.wait=on"
layout: leadville
field: manual
steps:
  - occupy: AU_S
  - set: {LEADVILLE.handle: diagonal}
  - wait: 2min
  - vacate: AU_S
  - wait: 5.001s
  - occupy: AU_S
  - expect: {AN: clear}
