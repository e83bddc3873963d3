steps:
  - expect: {T2.cab: clear}
  - occupy: T3
  - expect: {S3: stop-and-proceed, S2: approach, T2.cab: approach}
