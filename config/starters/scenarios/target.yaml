steps:
  - occupy: SA
  - expect: {TARGET: vertical, N: stop}
  - set: {TARGET.handle: diagonal}
  - {expect: {N: stop, E: stop}, for: 119s}
  - {expect-not: {N: stop}, within: 5s}
