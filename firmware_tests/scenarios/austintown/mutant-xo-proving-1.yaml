# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with XO.proving, any -> off: delete !XO.release=idle"
layout: austintown
field: manual
steps:
  - set: {W_DERAIL: reverse}
  - wait: 2s
  - set: {Ohio Works.unlock: on}
  - expect: {Ohio Works.lock: locked}
