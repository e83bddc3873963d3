# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.lock, any -> free: invert !EH.route=EH-To Montrose"
layout: welland
field: manual
steps:
  - set: {Tower.7: reverse}
  - expect: {Tower.7.lock: free}
