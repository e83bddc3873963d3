# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with BO_XO.release, timing/released -> waiting: delete W4.output=ok"
layout: austintown
field: manual
steps:
  - set: {BO_XO: reverse}
  - set: {WABASH_SW: reverse}
  - wait: 2s
  - set: {W4.output: lost}
  - set: {W4.output: ok}
  - expect: {DW: stop}
