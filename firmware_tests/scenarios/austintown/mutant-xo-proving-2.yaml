# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with XO.proving, any -> off: delete W2.output=ok"
layout: austintown
field: manual
steps:
  - set: {Ohio Works.unlock: on}
  - set: {W2.output: lost}
  - wait: 2s
  - set: {W2.output: ok}
  - expect: {Ohio Works.lock: locked}
