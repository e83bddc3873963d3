title: The conductor raises the semaphore behind his train, and it stays up until he lowers it
layout: welland
steps:
  - expect: {ES: clear}
  - occupy: E_STN
  - set: {ES_LEVER: raised}
  - vacate: E_STN
  - {expect: {ES: stop, WS: clear}, for: 30min}
  - set: {ES_LEVER: lowered}
  - expect: {ES: clear}
