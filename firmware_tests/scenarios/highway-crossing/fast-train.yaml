title: A train just over 30 mph starts the warning from the fast approach
layout: highway-crossing
steps:
  - occupy: WM_ET
  - wait: 19999ms
  - occupy: WM_EF
  - {expect: {LIGHTS: on}, for: 1min}
