# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.lock, idle -> locked: delete W_SW=normal/reverse"
layout: qo
field: manual
steps:
  - set: {W_SW: open}
  - occupy: EM_W
  - occupy: WM_E
  - occupy: EM_E
  - set: {W_SW: normal}
  - expect: {WH: clear}
