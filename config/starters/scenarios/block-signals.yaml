steps:
  - expect: {S1: clear, S1.inductor: inactive}
  - set: {S1.dispatcher: stop}
  - expect: {S1: stop-and-proceed, S1.order: red, S1.inductor: active}
  # An open switch drops the signal too, and the crew waits.
  - set: {S1.dispatcher: proceed, SW: reverse}
  - {expect: {S1: stop-and-proceed, SW.wait: wait}, for: 239s}
  - {expect: {SW.wait: go}, within: 2s}
