title: The power light stays dark when the crossing works on its battery
layout: highway-crossing
steps:
  - occupy: EM_WA
  - expect: {POWER_LIGHT: on}
  - set: {POWER: failed}
  - expect: {POWER_LIGHT: off, LIGHTS: on}
