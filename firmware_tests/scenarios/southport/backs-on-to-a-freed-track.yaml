title: A train that backs on to a track already freed behind it gives up the rest of its route after time
layout: southport
steps:
  - press: 4R-E2
  - occupy: 1ET
  - occupy: 5T
  - vacate: 1ET
  - wait: 10s
  - set: {SW3.lever: reverse, JF.code: on}
  - occupy: 1ET
  - vacate: 5T
  - {expect: {SW3.motor: reverse}, after: 2min}
