# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with WM_KEY.cut-out, off -> on: delete !RESTORE=on"
layout: highway-crossing
field: manual
steps:
  - occupy: WM_EF
  - set: {RESTORE: on}
  - set: {WM_KEY: on}
  - set: {RESTORE: off}
  - expect: {LIGHTS: off}
