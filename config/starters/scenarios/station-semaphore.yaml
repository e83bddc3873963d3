steps:
  - expect: {ENTER: clear}
  - set: {LEVER: raised}
  - expect: {ENTER: stop}
