steps:
  # Alder asks for the block, and Birch gives it.
  - press: E.passenger
  - expect: {E: stop}
  - press: E.give
  - expect: {E: clear-block}
  # It cannot be given the other way too.
  - press: W.freight
  - press: W.give
  - expect: {W: stop}
