# Recorded from the logic by firmware_tests/mutate.py, for a mutant that nothing else caught.
version: 1
title: "Fails with Main St.1.east.WM_ET, idle -> timing: delete WM_ET.repeater=occupied"
layout: highway-crossing
field: manual
steps:
  - set: {WM_ET: unknown}
  - occupy: WM_ET
  - wait: 20s
  - occupy: WM_EF
  - expect: {LIGHTS: off}
