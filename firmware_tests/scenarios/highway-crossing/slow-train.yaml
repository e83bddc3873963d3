title: A train at 30 mph starts the warning 1,500 ft from the road
layout: highway-crossing
steps:
  - occupy: WM_ET
  - wait: 20001ms
  - occupy: WM_EF
  - vacate: WM_ET
  - {expect: {LIGHTS: off}, for: 1min}
  - occupy: WM_EA
  - expect: {LIGHTS: on}
