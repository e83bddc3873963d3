# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WH.lock, idle -> released: delete AQ=hold"
layout: qo
field: manual
steps:
  - set: {W_SW: reverse}
  - occupy: WM_E
  - set: {AQ: hold}
  - set: {W_SW: normal}
  - occupy: EM_W
  - expect: {EH: clear}
