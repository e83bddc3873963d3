# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with BE, any -> clear: delete B1W.line=clear/following"
layout: single-track
field: manual
steps:
  - set: {BAY_ESW: reverse}
  - occupy: COE_W
  - expect: {BE: clear}
