steps:
  - expect: {S3: clear, S3.bell: off}
  - set: {RAIL: dead}
  - expect: {S3: stop-and-proceed, S3.bell: on, S2: approach}
