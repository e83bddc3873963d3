# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Tower.7.tappet, reverse -> normal: invert !EH.route=EH-To Montrose"
layout: welland
field: manual
steps:
  - set: {Tower.7: reverse}
  - set: {Tower.7: normal}
  - expect: {Tower.3.lock: locked}
