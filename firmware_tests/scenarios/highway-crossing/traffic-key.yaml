title: The crew's key holds the street's lights at red until it is turned back
layout: highway-crossing
steps:
  - set: {STREET_KEY: on}
  - {expect: {STREET: yellow}, for: 3999ms}
  - {expect: {STREET: red, LIGHTS: off}, within: 1ms, for: 1h}
  - set: {STREET_KEY: off}
  - expect: {STREET: green}
