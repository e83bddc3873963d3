title: The ball at NK stops all trains on all roads
layout: leadville
steps:
  - occupy: [HB_S, BH_N]
  - expect: {NK: lowered, HN: clear, BS: clear}
  - set: {NK.halyard: up}
  - expect: {NK: raised, HN: stop, BS: stop}
  - occupy: CB_A
  - set: {BO_TARGET.handle: diagonal, HB_TARGET.handle: diagonal}
  - {expect: {CH: stop, HN: stop, BS: stop}, for: 10min}
  - set: {NK.halyard: down}
  - expect: {CH: clear}
  - set: {NK.halyard: unknown}
  - expect: {NK: raised, CH: stop}
