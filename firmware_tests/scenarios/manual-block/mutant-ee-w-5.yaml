# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with EE_W, any -> permissive-block: delete East End.station=closed"
layout: manual-block
field: manual
steps:
  - set: {SA_W.freight: on}
  - set: {SA_W.give: on}
  - occupy: SA_OS
  - vacate: SA_OS
  - wait: 5.001s
  - expect: {EE_W: stop}
