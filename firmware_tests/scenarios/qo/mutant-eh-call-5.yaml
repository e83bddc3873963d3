# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.call, none/passing -> waiting: delete EM_W.repeater=occupied"
layout: qo
field: manual
steps:
  - set: {EM_W: unknown}
  - occupy: WM_E
  - expect: {WH: clear}
