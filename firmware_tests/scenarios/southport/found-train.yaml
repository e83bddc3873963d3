title: A train found at a restart holds the switches that it could run to, until time has run after the release
layout: southport
start: cold
steps:
  - occupy: 1ET
  - set: {SW5.lever: reverse, JF.code: on}
  - {expect-not: {SW5.motor: reverse}, for: 1h}
  - press: JF.release
  - {expect: {SW5.motor: reverse}, after: 2min}
