title: A timing circuit that stays down soon stops making trains out to be slow
layout: highway-crossing
steps:
  - occupy: WM_ET
  - wait: 16min
  - occupy: WM_EF
  - expect: {LIGHTS: on}
