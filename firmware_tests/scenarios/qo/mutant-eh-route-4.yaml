# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EH.route, none -> EH-E2: delete EH.WH.order=WH"
layout: qo
field: manual
state:
  AQ: unknown
steps:
  - occupy: [EM_W, WM_E]
  - expect: {EH: clear}
