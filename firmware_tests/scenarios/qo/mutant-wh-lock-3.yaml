# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WH.lock, timing -> locked: invert AQ=hold"
layout: qo
field: manual
steps:
  - occupy: WM_E
  - set: {AQ: hold}
  - set: {AQ: auto}
  - expect: {WH: clear}
