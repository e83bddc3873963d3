# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EE_W, any -> clear-block: delete SA_W.record=passenger/freight"
layout: manual-block
field: manual
steps:
  - set: {East End.office: closed}
  - expect: {EE_W: stop}
