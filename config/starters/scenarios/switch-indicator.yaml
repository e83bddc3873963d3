steps:
  - occupy: BLOCK
  - expect: {IND: clear}
  - set: {SW: open}
  - expect: {IND: caution}
