title: The train behind a slow one has not been timed
layout: highway-crossing
steps:
  - occupy: WM_ET
  - wait: 30s
  - occupy: WM_EF
  - vacate: WM_ET
  - {expect: {LIGHTS: off}, for: 10s}
  - occupy: WM_ET
  - expect: {LIGHTS: on}
