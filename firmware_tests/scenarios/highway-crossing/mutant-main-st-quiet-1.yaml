# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Main St.quiet, any -> on: delete SW=reverse"
layout: highway-crossing
field: manual
steps:
  - set: {SW: reverse}
  - set: {EM_WF: unknown}
  - expect: {LIGHTS: off}
