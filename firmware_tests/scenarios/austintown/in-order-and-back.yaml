title: Unlock, indicator, bolt-lock lever, switches and derails, then all of it back
layout: austintown
steps:
  - occupy: AU_W
  - expect: {Ohio Works.indicator: stop, Ohio Works.lock: locked, E1: clear, W2: clear, AE: stop}
  - set: {Ohio Works.unlock: on}
  - {expect: {E1: stop, W2: stop, Ohio Works.lock: locked}, for: 1.9s}
  - {expect: {Ohio Works.indicator: clear, Ohio Works.lock: unlocked, AE: stop}, within: 0.2s}
  - set: {Ohio Works.lever: reverse}
  - set: {W_SW: reverse, XO: reverse}
  - {expect: {W_DERAIL: reverse, E_DERAIL: normal}, within: 2s}
  - expect: {AE: stop}
  - set: {E_SW: reverse}
  - {expect: {E_DERAIL: reverse, AE: restricting, AW: stop}, within: 2s}
  - occupy: WM_X
  - expect: {AE: stop}
  - {occupy: EM_X, vacate: AU_W}
  - {occupy: AU_E, vacate: WM_X}
  - wait: 10s
  - vacate: EM_X
  - wait: 6s
  - set: {E_SW: normal, XO: normal, W_SW: normal}
  - {expect: {W_DERAIL: normal, E_DERAIL: normal}, within: 2s}
  - set: {Ohio Works.lever: normal}
  - {expect: {E1: stop, W2: stop}, for: 5min, note: the operator has not been told}
  - set: {Ohio Works.unlock: off}
  - expect: {Ohio Works.indicator: stop, Ohio Works.lock: locked, E1: clear, W2: clear, AW: stop}
